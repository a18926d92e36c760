# Debian builds no Tempus. This writes the headers that its build would, without explicit
# instantiation, so that a test compiles what it uses of it.
set(tempus_headers "${PROJECT_BINARY_DIR}/tempus")

foreach(folder IN ITEMS src test/TestModels)
  file(GLOB declarations "${packages}/tempus/${folder}/*_decl.hpp")
  foreach(declaration IN LISTS declarations)
    string(REGEX REPLACE "^.*/(.*)_decl.hpp$" "\\1" class "${declaration}")
    file(CONFIGURE OUTPUT "${tempus_headers}/${folder}/${class}.hpp"
      CONTENT "#include <${class}_decl.hpp>\n#include <${class}_impl.hpp>\n")
  endforeach()
endforeach()

file(CONFIGURE OUTPUT "${tempus_headers}/src/Tempus_config.hpp"
  CONTENT "#define Tempus_ENABLE_MPI\n#define TEMPUS_FUNC_TIME_MONITOR(name)\n")
