// The routes and the addresses of a release still work: docs/compatibility.md.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import {test} from 'node:test';

import {missing, Workbench} from '../web/browser.js';
import {Server} from '../web/serving.js';

const stored = (name) => JSON.parse(fs.readFileSync(new URL(`0.1/${name}`, import.meta.url)));
const server = await Server.start();

/** The path and type of each field. Places in a list and the numbers of terms do not count. */
function fieldsOf(value, path = '') {
    if (value === null || typeof value !== 'object') {
        return [`${path}: ${value === null ? 'null' : typeof value}`];
    }
    return Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${path}/${key.replace(/^\d+$/, '*')}`));
}

for (const {route, request, values = {}, fields = [], starts} of stored('routes.json')) {
    await test(`/v1/${route} answers as it did`, async () => {
        const reply = await (request ? server.post(route, request) : server.request(`/v1/${route}`));
        if (starts) {
            assert.equal(reply.text.slice(0, starts.length), starts);
            return;
        }
        const present = new Set(fieldsOf(reply.json));
        assert.deepEqual(fields.filter((field) => !present.has(field)), []);
        for (const [key, value] of Object.entries(values)) {
            assert.deepEqual(reply.json[key], value, key);
        }
    });
}

await test('each address opens on what it showed', {skip: missing}, async (context) => {
    const ui = await Workbench.open(server);
    context.after(() => ui.close());
    for (const {hash, shows} of stored('addresses.json')) {
        await ui.page.goto(`${server.url}${hash}`);
        await ui.settle();
        const text = await ui.page.locator('main > :not([hidden])').textContent();
        assert.deepEqual(shows.filter((words) => !text.includes(words)), [], `${hash}: ${text}`);
    }
    assert.deepEqual(ui.faults, []);
});

await server.stop();
