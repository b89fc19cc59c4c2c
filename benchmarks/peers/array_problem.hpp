// An evenly spaced array as a pagmo problem: the worst level over limit, or the three figures of a front.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ostream>
#include <vector>

#include <pagmo/types.hpp>

struct ArraySpec {
    int elements;
    bool symmetric, shifted;
    double least_spacing, most_spacing, max_drr, fnbw_deg, sll_db;
    std::vector<double> sideband_db; // Harmonics 1, 2, ...
};

// The spacing is from half a wavelength to a whole one, so the pattern is sampled
// over one turn of the phase between neighbours.
class ArrayProblem {
public:
    ArrayProblem() = default;

    ArrayProblem(const ArraySpec &spec, bool is_front)
        : spec_(spec), is_front_(is_front), distinct_(spec.symmetric ? (spec.elements + 1) / 2 : spec.elements),
          samples_((samples_per_lobe * spec.elements + 2 * block - 1) / (2 * block) * 2 * block), power_(samples_ + 2)
    {
        for (auto *column : {&amplitude_, &duration_, &centre_, &re_, &im_})
            column->resize(spec.elements);
        for (int k = 0; k < samples_; k++) {
            cos_.push_back(std::cos(2 * pi * (k + 0.5) / samples_));
            sin_.push_back(std::sin(2 * pi * (k + 0.5) / samples_));
        }
    }

    pagmo::vector_double::size_type get_nobj() const { return is_front_ ? 3 : 1; }

    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const
    {
        pagmo::vector_double lower((spec_.shifted ? 2 : 1) * distinct_, 0);
        lower.insert(lower.end(), spec_.max_drr > 1 ? distinct_ : 0, 1 / spec_.max_drr);
        pagmo::vector_double upper(lower.size(), 1);
        if (spec_.least_spacing < spec_.most_spacing) {
            lower.push_back(spec_.least_spacing);
            upper.push_back(spec_.most_spacing);
        }
        return {lower, upper};
    }

    pagmo::vector_double fitness(const pagmo::vector_double &x) const
    {
        const double spacing = unpack(x);
        double peak = 1e-30;
        for (int n = 0; n < spec_.elements; n++) {
            peak += re_[n] = amplitude_[n] * duration_[n];
            im_[n] = 0;
        }
        const int half = samples_ / 2; // Real weights make the carrier even.
        sample(half);
        power_[0] = power_[1];
        power_[half + 1] = power_[half];
        int null = 1;
        while (null < half && power_[null + 1] < power_[null])
            null++;
        const double bend = power_[null - 1] - 2 * power_[null] + power_[null + 1];
        const double null_turns = (null - 0.5 + (power_[null - 1] - power_[null + 1]) / (2 * bend + 1e-300)) / samples_;
        const double fnbw_deg = 360 / pi * std::asin(std::min(1.0, null_turns / spacing));
        // A grating lobe's skirt is the main lobe's, mirrored.
        const double sidelobe = std::max(highest(null, half), 1 - spacing < null_turns ? carrier_at(1 - spacing) : 0);
        const double sll_db = decibels(sidelobe, peak);
        if (is_front_)
            return {sll_db, fnbw_deg, sideband_db(1, peak)};
        double excess_db = sll_db - spec_.sll_db;
        for (unsigned m = 1; m <= spec_.sideband_db.size(); m++)
            excess_db = std::max(excess_db, sideband_db(m, peak) - spec_.sideband_db[m - 1]);
        return {excess_db + (fnbw_deg > spec_.fnbw_deg ? 1000 * (1 + fnbw_deg - spec_.fnbw_deg) : 0)};
    }

    void write(const pagmo::vector_double &x, std::ostream &out) const
    {
        const double spacing = unpack(x);
        out.precision(12);
        out << "position,amplitude,start,duration\n";
        for (int n = 0; n < spec_.elements; n++)
            out << n * spacing << ',' << amplitude_[n] << ','
                << std::max(0.0, centre_[n] - duration_[n] / 2) << ',' << duration_[n] << '\n';
    }

private:
    static constexpr double pi = std::numbers::pi;
    static constexpr int samples_per_lobe = 12;

    // Enough directions at once to fill the vector registers.
    static constexpr int block = 32;

    static double decibels(double power, double peak) { return 10 * std::log10(power / (peak * peak) + 1e-20); }

    double unpack(const pagmo::vector_double &x) const
    {
        for (int n = 0; n < spec_.elements; n++) {
            const int i = n < distinct_ ? n : spec_.elements - 1 - n;
            duration_[n] = x[i];
            centre_[n] = (spec_.shifted ? x[distinct_ + i] * (1 - x[i]) : 0) + x[i] / 2;
            amplitude_[n] = spec_.max_drr > 1 ? x[(spec_.shifted ? 2 : 1) * distinct_ + i] : 1;
        }
        return spec_.least_spacing < spec_.most_spacing ? x.back() : spec_.least_spacing;
    }

    double sideband_db(int m, double peak) const
    {
        // Sines alone: the compiler would fuse a sine and a cosine into a call that it can't vectorise.
        for (int n = 0; n < spec_.elements; n++) {
            const double size = amplitude_[n] * std::sin(pi * m * duration_[n]) / (pi * m);
            re_[n] = size * std::sin(pi / 2 - 2 * pi * m * centre_[n]);
            im_[n] = -size * std::sin(2 * pi * m * centre_[n]);
        }
        sample(samples_);
        power_[0] = power_[samples_];
        power_[samples_ + 1] = power_[1];
        return decibels(highest(1, samples_), peak);
    }

    // Horner's rule. Sample k goes to power_[k + 1], which leaves room for a neighbour at each end.
    void sample(int count) const
    {
        for (int first = 0; first < count; first += block) {
            double re[block] = {}, im[block] = {};
            const double *cos = &cos_[first], *sin = &sin_[first];
            for (int n = spec_.elements - 1; n >= 0; n--) {
                const double add_re = re_[n], add_im = im_[n];
#pragma omp simd
                for (int k = 0; k < block; k++) {
                    const double turned = re[k] * cos[k] + (add_re - im[k] * sin[k]);
                    im[k] = re[k] * sin[k] + (add_im + im[k] * cos[k]);
                    re[k] = turned;
                }
            }
            for (int k = 0; k < block; k++)
                power_[first + k + 1] = re[k] * re[k] + im[k] * im[k];
        }
    }

    double carrier_at(double turns) const
    {
        const double cos = std::cos(2 * pi * turns), sin = std::sin(2 * pi * turns);
        double re = 0, im = 0;
        for (int n = spec_.elements - 1; n >= 0; n--)
            std::tie(re, im) = std::pair{re * cos - im * sin + re_[n], re * sin + im * cos};
        return re * re + im * im;
    }

    // The highest of the parabolas through each top.
    double highest(int first, int last) const
    {
        double most = 0;
        for (int k = first; k <= last; k++) {
            const double left = power_[k - 1], top = power_[k], right = power_[k + 1];
            const double bend = std::max(2 * top - left - right, 1e-300);
            const double height = top + (left - right) * (left - right) / (8 * bend);
            most = std::max(most, (top >= left) & (top >= right) ? height : 0);
        }
        return most;
    }

    ArraySpec spec_;
    bool is_front_;
    int distinct_, samples_;
    std::vector<double> cos_, sin_;
    mutable std::vector<double> power_, amplitude_, duration_, centre_, re_, im_;
};
