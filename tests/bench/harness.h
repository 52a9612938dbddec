// Races contenders against each other, and prints Markdown tables.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/picture.h"

namespace incgauss::bench {

using test::Settings;

inline constexpr Rect kPhotoSize = test::sized(6000, 4000);
// Nothing is shrunk at 4.6 and 5.62, which makes them the slowest.
inline constexpr std::array kSigmas{0.8, 2.0, 4.6, 5.62, 7.1, 8.8, 11.0, 14.0, 30.0, 100.0, 500.0};

// Grain on large blocks, half transparent to opaque.
test::Picture test_image();

double seconds_of(const std::function<void()>& work);

// Runs once, and returns the seconds that count.
using Contender = std::function<double()>;

// One of peers.py. Empty unless scripts/bench has installed them.
Contender peer(const char* name, double sigma);

// The median time of each contender. They take turns, so that all meet the same machine. An empty
// one gets NaN, and one that is hopelessly slow runs only once.
std::vector<double> race(const std::vector<Contender>& contenders);

// A few whole rows of the right answer under clamp at support 4, with straight alpha. The whole
// answer would take minutes.
std::vector<test::Picture> expected_rows(const test::Picture& input, double sigma);

// `actual` fetches the rectangle that it is given. Ends the benchmark if the error exceeds `bound`.
double checked_error(const std::vector<test::Picture>& expected,
                     const std::function<test::Picture(const Rect&)>& actual,
                     std::optional<double> bound);

void print_header(const std::string& title, const std::vector<std::string>& columns);
void print_row(const std::vector<std::string>& cells);

std::string number(double value);
std::string milliseconds(double seconds);
std::string ratio(double value);
std::string scientific(double value);

}  // namespace incgauss::bench
