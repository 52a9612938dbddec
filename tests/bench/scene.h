// A test image in a GEGL buffer, and the operations that race on it.
#pragma once

#include "tests/bench/harness.h"
#include "tests/support/graph.h"

namespace incgauss::bench {

using MakeGraph = std::function<test::Graph(GeglBuffer*)>;

MakeGraph ours(double sigma, BackendChoice backend = BackendChoice::kCpu);
MakeGraph stock(double sigma, const char* filter = "auto");
MakeGraph opacity();  // does next to nothing, so it shows what GEGL itself costs

class Scene {
 public:
  explicit Scene(const char* format);
  explicit Scene(Ref<GeglBuffer> image);

  [[nodiscard]] GeglBuffer* buffer() const { return buffer_.get(); }
  [[nodiscard]] Ref<GeglBuffer> blank() const;

  // Times a new graph that renders `chunks` into a new buffer of the same format. `inspect` gets
  // that buffer afterwards.
  [[nodiscard]] double time(const MakeGraph& make, const std::vector<Rect>& chunks,
                            const std::function<void(GeglBuffer*)>& inspect = {}) const;

  // Readies error_of() for one sigma.
  void expect(double sigma);

  // With `must_hold`, ends the benchmark unless the error is within our promise plus the format's
  // rounding.
  double error_of(GeglBuffer* output, bool must_hold) const;

 private:
  const Babl* format_;
  const Babl* linear_;
  Ref<GeglBuffer> buffer_;
  std::vector<test::Picture> expected_;
};

}  // namespace incgauss::bench
