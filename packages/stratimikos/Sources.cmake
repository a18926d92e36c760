# For both the plain build and the TriBITS package.
set(BelosWeighted_STRATIMIKOS_SOURCES "${CMAKE_CURRENT_LIST_DIR}/src/Stratimikos.cpp")
