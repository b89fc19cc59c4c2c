// FFTW and FINUFFT on the jobs of EvenPattern.cs and UnevenPattern.cs, on one core. Prints nanoseconds a transform.
//
//   transforms_peer ELEMENTS              FFTW
//   transforms_peer ELEMENTS TOLERANCE    FINUFFT
#include <fftw3.h>

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numbers>
#include <vector>

using Complex = std::complex<double>;

// FINUFFT 2.3's C interface, since its conda-forge package has no header.
struct finufft_opts {
  int modeord, chkbnds, debug, spread_debug, showwarn, nthreads, fftw, spread_sort, spread_kerevalmeth, spread_kerpad;
  double upsampfac;
  int spread_thread, maxbatchsize, spread_nthr_atomic, spread_max_sp_size;
};
extern "C" {
void finufft_default_opts(finufft_opts *);
int finufft_makeplan(int type, int dimensions, int64_t *modes, int sign, int transforms, double tolerance, void **plan,
                     finufft_opts *);
int finufft_setpts(void *plan, int64_t points, double *x, double *y, double *z, int64_t, double *, double *, double *);
int finufft_execute(void *plan, Complex *strengths, Complex *modes);
}

constexpr int samples_per_lobe = 8;

// The median of 20 rounds of 20 ms.
template <class Job> double nanoseconds_of(Job job) {
  using Clock = std::chrono::steady_clock;
  auto nanoseconds_for = [&](long repeats) {
    auto began = Clock::now();
    for (long i = 0; i < repeats; i++) job();
    return std::chrono::duration<double, std::nano>(Clock::now() - began).count();
  };
  long repeats = 1;
  while (nanoseconds_for(repeats) < 2e7) repeats *= 2;
  std::vector<double> rounds(20);
  for (double &round : rounds) round = nanoseconds_for(repeats) / repeats;
  std::ranges::sort(rounds);
  return rounds[rounds.size() / 2];
}

// Out of place, so that the zero padding is written only once. FFTW may use a length that is not a power of two.
double fftw_nanoseconds(int elements, int size) {
  fftw_complex *inputs = fftw_alloc_complex(size), *spectrum = fftw_alloc_complex(size);
  fftw_plan plan = fftw_plan_dft_1d(size, inputs, spectrum, FFTW_BACKWARD, FFTW_MEASURE);
  for (int n = 0; n < size; n++)
    reinterpret_cast<Complex *>(inputs)[n] = n < elements ? std::polar(1.0, double(n) * n) : 0;
  return nanoseconds_of([&] { fftw_execute(plan); });
}

// Infinite if FINUFFT can't reach the tolerance with so little upsampling.
double finufft_nanoseconds(int elements, double tolerance, double upsampling) {
  int64_t modes = samples_per_lobe * elements;
  std::vector<double> turns(elements);
  std::vector<Complex> coefficients(elements), pattern(modes);
  for (int n = 0; n < elements; n++) {
    double position = 0.5 * (n - elements / 2) + 0.1 * std::sin(double(n) * n);
    turns[n] = 2 * std::numbers::pi * position * 2 / modes;
    coefficients[n] = std::polar(1.0, double(n) * n);
  }

  finufft_opts options;
  finufft_default_opts(&options);
  options.nthreads = 1;
  options.fftw = FFTW_MEASURE;
  options.spread_sort = 0;
  options.showwarn = 0;
  options.upsampfac = upsampling;
  void *plan;
  if (finufft_makeplan(1, 1, &modes, 1, 1, tolerance, &plan, &options) != 0) return INFINITY;
  auto transform = [&] {
    finufft_setpts(plan, elements, turns.data(), nullptr, nullptr, 0, nullptr, nullptr, nullptr);
    finufft_execute(plan, coefficients.data(), pattern.data());
  };

  // One mode against the plain sum shows that it was given the right job.
  transform();
  Complex sum = 0;
  for (int n = 0; n < elements; n++) sum += coefficients[n] * std::polar(1.0, 3 * turns[n]);
  if (std::abs(pattern[modes / 2 + 3] - sum) > 10 * tolerance * elements) return INFINITY;
  return nanoseconds_of(transform);
}

int main(int count, char **arguments) {
  if (count < 2) return 2;
  int elements = std::atoi(arguments[1]);
  double best;
  if (count == 2) {
    unsigned size = samples_per_lobe * elements;
    best = std::min(fftw_nanoseconds(elements, size), fftw_nanoseconds(elements, std::bit_ceil(size)));
  } else {
    double tolerance = std::atof(arguments[2]);
    best = std::min(finufft_nanoseconds(elements, tolerance, 2), finufft_nanoseconds(elements, tolerance, 1.25));
  }
  std::printf("%.1f\n", best);
  return std::isfinite(best) ? 0 : 1;
}
