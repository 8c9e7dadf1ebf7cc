include frontend/readers/local.mk
