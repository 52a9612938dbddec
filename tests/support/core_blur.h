// Runs core on plain arrays.
#pragma once

#include "core/uniform/render.h"
#include "tests/support/picture.h"

namespace incgauss::test {

class Threads final : public Executor {
 public:
  explicit Threads(int count) : count_(count) {}

  [[nodiscard]] int threads() const override { return count_; }
  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override;

 private:
  int count_;
};

struct How {
  int threads = 1;
  Coord chunk = 0;  // if set, squares of this size are rendered in shuffled order
  const Simd* simd = &default_simd();
  PatchCache* cache = nullptr;
};

Plan plan_for(const Picture& input, const Settings& settings);

Picture blur_on(Backend& backend, Picture input, const Settings& settings, const How& how = {});

std::vector<Rect> shuffled_chunks(const Rect& area, Coord size);

}  // namespace incgauss::test
