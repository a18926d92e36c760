// The parts of the benchmark. Each prints Markdown tables; `matrices` is the folder of the suite.
#pragma once

#include <string>

namespace bench {

void stepSection(const std::string& matrices);
void recycledStepSection(const std::string& matrices);
void threadSection(const std::string& matrices);
void smallStepSection(const std::string& matrices);
void scaleSection(const std::string& matrices);
void bandwidthSection(const std::string& matrices);
void kernelsSection(const std::string& matrices);
void adaptersSection(const std::string& matrices);
void suiteSection(const std::string& matrices);
void singlesSection(const std::string& matrices);
void pdeSection(const std::string& matrices);
void transformSection(const std::string& matrices);
void settingsSection(const std::string& matrices);
void simulationsSection(const std::string& matrices);
void hostsSection(const std::string& matrices);
void ablationSection(const std::string& matrices);
void listsSection(const std::string& matrices);
void sequencesSection(const std::string& matrices);
void largeSequencesSection(const std::string& matrices);

}  // namespace bench
