# Compiles the C that `make build` has translated, unoptimised, for another platform.
# tools/try_platform.sh sets CC, CFLAGS, LDLIBS, OUT and SUFFIX.
KERNELS := $(shell grep -rlE --include='*.py' '^from cython\b' src)
MODULES := $(KERNELS:src/%.py=%) la_pregunta/native/cython_helpers
FLAGS := $(CFLAGS) -O0 -w -pipe -fwrapv -DNDEBUG -DCYTHON_COMPRESS_STRINGS=0 -Isrc/la_pregunta/native

modules: $(MODULES:%=$(OUT)/%$(SUFFIX))

$(OUT)/%$(SUFFIX): build/c/src/%.c | $(OUT)/prelude.h.gch
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -include $(OUT)/prelude.h -MMD -MF $@.d -shared $< $(LDLIBS) -o $@

$(OUT)/prelude.h.gch: tools/prelude.h
	@mkdir -p $(@D)
	cp $< $(@D)
	$(CC) $(FLAGS) $(OUT)/prelude.h -o $@

-include $(MODULES:%=$(OUT)/%$(SUFFIX).d)
