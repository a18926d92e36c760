#pragma once

#include "BelosWeighted/linalg/MapRecord.hpp"
#include "BelosWeighted/linalg/OperatorTypes.hpp"
#include "BelosWeighted/solver/GmresSolMgr.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"

namespace BelosWeighted::Details {

/// Shows the vectors of one space as "flat" Tpetra ones and back, without a copy where it can. Each
/// adapter specialises it, with these members:
///
///   Flat                        the Tpetra::MultiVector
///   Bridge(like)                for the space of that vector; throws if it has no flat form
///   isFaithful(vectors)         static: whether they have a flat form, with the same norm
///   fits(vectors), map()        whether they are of this space; its flat Map
///   mayFit(vectors)             the part of fits that needs no communication
///   holdsEverywhere(vectors, c) static: whether c holds on all their ranks
///   read(vectors)               their flat form
///   edit(vectors)               the same; changes reach them by commit(flat, vectors)
///   show(flat)                  its own form, valid until the next show or showForWriting
///   showForWriting(flat, keep)  the same; changes reach `flat` by takeBack(flat)
///   create(columns)             new vectors
///   unwrap(op)                  the Tpetra operator inside, if it acts on the flat form, or null
///   asMatrix(op)                static: its description, if it is any other stored matrix
template <class MV>
class Bridge;

template <class MV>
using FlatOf = typename Bridge<MV>::Flat;

template <class MV>
using FlatOperatorOf = OperatorFor<FlatOf<MV>>;

/// A base of the adapted operators, by which the solver can tell where they come from.
template <class MV>
struct OriginOf {};

/// A bridge for each of the vectors that one call can show at once.
template <class MV>
struct Bridges {
  explicit Bridges(const MV& like) : in(like), out(in), rhs(in) {}
  Bridges(const Bridge<MV>& domain, const Bridge<MV>& range) : in(domain), out(range), rhs(range) {}

  /// For vectors of any space.
  Teuchos::RCP<const FlatOf<MV>> flatten(const MV& vectors) const {
    return in.fits(vectors) ? in.read(vectors) : Bridge<MV>(vectors).read(vectors);
  }

  /// A copy; null stays null.
  Teuchos::RCP<MV> unflatten(const Teuchos::RCP<const FlatOf<MV>>& flat) const {
    if (flat.is_null()) return Teuchos::null;
    const Teuchos::RCP<MV> vectors = in.create(flat->getNumVectors());
    const auto edited = in.edit(*vectors);
    edited->assign(*flat);
    in.commit(*edited, *vectors);
    return vectors;
  }

  /// Calls action(const MV& x, MV& y) for flat vectors. `readsY` is false if it only sets y.
  template <class Action>
  void call(const FlatOf<MV>& x, FlatOf<MV>& y, bool readsY, const Action& action) const {
    action(*in.show(x), *out.showForWriting(y, readsY));
    out.takeBack(y);
  }

  Bridge<MV> in, out, rhs;
};

}  // namespace BelosWeighted::Details
