// A test image in a GEGL buffer, and the operations that race on it.
#pragma once

#include "tests/bench/harness.h"
#include "tests/support/graph.h"

namespace incgauss::bench {

using MakeGraph = std::function<test::Graph(GeglBuffer*)>;

// On the CPU, and rounding 8 and 16 bits itself, as the plug-in asks.
Settings plain(double sigma);

MakeGraph ours(const Settings& settings, const char* operation = "incgauss:blur",
               GeglBuffer* map = nullptr);
inline MakeGraph ours(double sigma) { return ours(plain(sigma)); }
MakeGraph stock(double sigma, const char* filter = "auto");
MakeGraph opacity();  // does next to nothing, so it shows what GEGL itself costs

// Runs it with that instruction set. Empty if this processor lacks it.
Contender with_avx2(const Contender& contender);

// A photo of the usual size. ImageMagick makes the pixels, from what `arguments` say.
Ref<GeglBuffer> converted(std::vector<std::string> arguments, const char* kind, const Babl* format);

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

  // What GIMP does under a live filter: the layer changes, and the view's invalid part is rendered.
  [[nodiscard]] Contender dab(const MakeGraph& make, const Rect& view) const;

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
