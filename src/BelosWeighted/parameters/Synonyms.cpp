#include "BelosWeighted/parameters/Synonyms.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {
namespace {

struct Synonyms {
  std::string_view stems;  ///< As stemOf gives them, each between spaces.
  const char* advice;
};

constexpr Synonyms table[] = {
    {" m restart restartlength restartparameter restrt gmresrestart innerm krylovdimension "
     "subspacedimension ",
     "For the restart length, set \"Num Blocks\"."},
    {" k deflate deflation deflatedvectors deflationvectors deflatedeigenvalues eigenvectors "
     "ritzvectors harmonicritzvectors dgmreseigen dgmresmaxeigen hpddmrecycle ",
     "For the number of deflated vectors, set \"Num Recycled Blocks\"."},
    {" outerk lgmresaugment augment augmentationvectors ",
     "For LGMRES' augmentation vectors, set \"Num Correction Blocks\"."},
    {" dct dctweighting cosinetransform discretecosinetransform ",
     "For the cosine transform, set \"Transform\" to \"DCT\"."},
    {" w weight weights weighted innerproduct residualweighting randomweighting ",
     "To choose the weights, set \"Weighting\"."},
    {" p power exponent ", "For the power of the weights, set \"Weight Power\"."},
    {" tol rtol reltol relativetolerance ",
     "For the relative tolerance, set \"Convergence Tolerance\"."},
    {" atol abstol absolutetolerance ",
     "For an absolute tolerance, set \"Convergence Tolerance\", and \"Implicit Residual Scaling\" "
     "to \"None\"."},
    {" maxit maxiter ",
     "To limit the steps, set \"Maximum Iterations\"; to limit the cycles, \"Maximum Restarts\"."},
    {" gmrescgsrefinementtype gmresclassicalgramschmidt gmresmodifiedgramschmidt ",
     "To choose the form of Gram-Schmidt, set \"Orthogonalization\"."},
    {" fgmres ", "For a preconditioner that varies, set \"Flexible Gmres\"."},
    {" monitor monitortrueresidual callback ",
     "To print residuals, set \"Verbosity\" and \"Output Frequency\"; to keep them, \"Record "
     "History\"."},
    {" guesstype guessfischermodel guesspodsize ",
     "For a guess from earlier solutions, set \"Num Stored Solutions\"."},
    {" reusepreconditioner sneslagpreconditioner ",
     "To keep a preconditioner while that pays, set \"Preconditioner Reuse\" to \"Auto\"."},
    {" x0 initialguess initialguessnonzero ",
     "No key is needed: the solver starts from the x of the Belos::LinearProblem."},
    {" pcside ", "The side is chosen by setLeftPrec or setRightPrec of the Belos::LinearProblem."}};

/// "-ksp_gmres_restart" gives "gmresrestart", and "Use DCT" gives "dct".
std::string stemOf(const std::string& key) {
  std::string stem = lowerCase(key);
  const auto isSeparator = [](unsigned char letter) { return std::isalnum(letter) == 0; };
  stem.erase(std::remove_if(stem.begin(), stem.end(), isSeparator), stem.end());
  for (const std::string_view prefix : {"ksp", "use", "numberof", "num"}) {
    if (stem.rfind(prefix, 0) == 0) return stem.substr(prefix.size());
  }
  return stem;
}

}  // namespace

std::optional<std::string> adviceOnSynonym(const std::string& key) {
  const std::string stem = ' ' + stemOf(key) + ' ';
  for (const Synonyms& row : table) {
    if (row.stems.find(stem) != std::string_view::npos) return row.advice;
  }
  return std::nullopt;
}

}  // namespace BelosWeighted::Details
