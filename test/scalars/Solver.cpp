#include <BelosWeighted_def.hpp>

template class BelosWeighted::GmresSolMgr<std::complex<double>>;
template class BelosWeighted::GmresSolMgr<float>;
