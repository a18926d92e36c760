target_sources(BelosWeighted PRIVATE Localization.cpp)
