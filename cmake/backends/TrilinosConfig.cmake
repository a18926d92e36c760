# Stands in for the package file of a Trilinos that is configured but neither built nor installed.
# It belongs in a folder of that build tree.
include("${CMAKE_CURRENT_LIST_DIR}/../packages/belos/BelosConfig.cmake")
set(Trilinos_PACKAGE_LIST ${Belos_PACKAGE_LIST})
set(Trilinos_CXX_COMPILER_FLAGS "${Belos_CXX_FLAGS}")
