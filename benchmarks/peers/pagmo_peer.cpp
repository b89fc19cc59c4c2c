// pagmo's DE/rand/1/bin or MOEA/D, with the settings of Chronarray's `de` and `moead-de`.
// Prints its evaluations and seconds as JSON.
//   pagmo_peer de|moead DESIGN.csv EVALUATIONS ELEMENTS SYMMETRIC SHIFTED LEAST_SPACING MOST_SPACING
//              MAX_DRR FNBW_DEG SLL_DB SIDEBAND_DB...
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "array_problem.hpp"

int main(int count, char **arguments)
{
    std::vector<double> numbers;
    for (int i = 3; i < count; i++)
        numbers.push_back(std::stod(arguments[i]));
    const ArraySpec spec{int(numbers.at(1)), numbers.at(2) > 0, numbers.at(3) > 0, numbers.at(4),
                         numbers.at(5), numbers.at(6), numbers.at(7), numbers.at(8), {numbers.begin() + 9, numbers.end()}};
    const bool is_front = std::string(arguments[1]) == "moead";
    const unsigned members = is_front ? 150 : 100;
    const unsigned generations = unsigned(numbers[0]) / members - 1;
    const unsigned seed = 1;
    const unsigned rand_1_bin = 7;

    const auto began = std::chrono::steady_clock::now();
    const ArrayProblem problem(spec, is_front);
    pagmo::population population(pagmo::problem(problem), members, seed);
    if (is_front) {
        const pagmo::moead moead(generations, "low discrepancy", "tchebycheff", 20, 0.9, 0.8, 20, 0.9, 2, true, seed);
        population = moead.evolve(population);
    } else {
        population = pagmo::de(generations, 0.5, 0.9, rand_1_bin, 0, 0, seed).evolve(population);
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;

    std::ofstream design(arguments[2]);
    problem.write(is_front ? population.get_x()[0] : population.champion_x(), design);
    std::cout << "{\"evaluations\": " << population.get_problem().get_fevals() << ", \"seconds\": " << seconds.count();
    if (!is_front)
        std::cout << ", \"own_margin_db\": " << -population.champion_f()[0];
    std::cout << "}\n";
}
