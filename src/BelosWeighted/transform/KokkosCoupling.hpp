#pragma once

#include "BelosWeighted/transform/KokkosFft.hpp"
#include "BelosWeighted/transform/Redistribution.hpp"

namespace BelosWeighted::Details {

/// Joins a real vector x to the local entries of a complex array z that is spread in another way.
template <class MV>
class KokkosCoupling {
 public:
  using Real = typename MV::scalar_type;
  using Device = typename MV::device_type;
  using Complex = Kokkos::complex<Real>;

  /// z[i] belongs to the entry of x with global index indices[i], or to none if that is negative.
  template <class Factor>
  KokkosCoupling(const Teuchos::RCP<MV>& x, const std::vector<long long>& indices,
                 const Factor& factorOfIndex)
      : moved_(x, withoutNegatives(indices)),
        sources_(placesWithoutNegatives(indices)),
        factors_(tabulate<Real, Device>("KokkosCoupling::factors", indices.size(), [&](auto i) {
          return indices[i] < 0 ? 0 : factorOfIndex(indices[i]);
        })) {}

  /// z[i] = factor x[index], or 0. Collective.
  void load(Complex* z) const {
    static const std::string label = "BelosWeighted::KokkosCoupling::load";
    moved_.toTarget();
    Kokkos::parallel_for(label, LongRange<Device>(0, sources_.size()), Load{arrays(z)});
  }

  /// The transpose: x[index] = Re(factor z[i]). Collective.
  void store(Complex* z) const {
    static const std::string label = "BelosWeighted::KokkosCoupling::store";
    Kokkos::parallel_for(label, LongRange<Device>(0, sources_.size()), Store{arrays(z)});
    moved_.toSource();
  }

  struct Arrays {
    const int* sources;
    const Complex* factors;
    Real* x;
    Complex* z;
  };

  struct Load : Arrays {
    KOKKOS_INLINE_FUNCTION void operator()(std::ptrdiff_t i) const {
      const int source = this->sources[i];
      this->z[i] = source < 0 ? Complex(0, 0) : this->factors[i] * this->x[source];
    }
  };

  struct Store : Arrays {
    KOKKOS_INLINE_FUNCTION void operator()(std::ptrdiff_t i) const {
      const int source = this->sources[i];
      if (source >= 0) this->x[source] = (this->factors[i] * this->z[i]).real();
    }
  };

 private:
  static std::vector<long long> withoutNegatives(std::vector<long long> indices) {
    const auto isNegative = [](long long index) { return index < 0; };
    indices.erase(std::remove_if(indices.begin(), indices.end(), isNegative), indices.end());
    return indices;
  }

  static Kokkos::View<int*, Device> placesWithoutNegatives(const std::vector<long long>& indices) {
    Kokkos::View<int*, Device> places("BelosWeighted::KokkosCoupling::sources", indices.size());
    const auto onHost = Kokkos::create_mirror_view(places);
    int next = 0;
    for (std::size_t i = 0; i < indices.size(); ++i) onHost(i) = indices[i] < 0 ? -1 : next++;
    Kokkos::deep_copy(places, onHost);
    return places;
  }

  Arrays arrays(Complex* z) const {
    return {sources_.data(), factors_.data(), moved_.target().data(), z};
  }

  Redistribution<MV> moved_;
  Kokkos::View<int*, Device> sources_;
  ComplexArray<Real, Device> factors_;
};

}  // namespace BelosWeighted::Details
