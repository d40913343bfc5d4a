# Builds libLIBRARY.a and libLIBRARY.so. Other targets: check, install, clean. SPDX-License-Identifier: MIT
OBJECTS := $(shell cat objects.list)
COMPILE = sh build.sh compile $< $@

.PHONY: all check install clean
.SUFFIXES:

all: libLIBRARY.a libLIBRARY.so
libLIBRARY.a: $(OBJECTS) objects.list; sh build.sh archive
libLIBRARY.so: $(OBJECTS) objects.list; sh build.sh link
selftest/selftest: selftest/selftest.c libLIBRARY.a; sh build.sh selftest
check: selftest/selftest; $(RUNNER) selftest/selftest selftest/points.txt
install: all; sh build.sh install
clean:; rm -f objects/*.o objects/*.d libLIBRARY.a libLIBRARY.so selftest/selftest

-include $(OBJECTS:=.d)
