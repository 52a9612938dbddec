// The operation, as the procedure and the preview use it.
#pragma once

#include <string>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss {

// A graph of a buffer and its blur. Keep it while the buffer stays: it remembers the small image.
class BlurNode {
 public:
  // Throws std::runtime_error if the operation is not installed.
  explicit BlurNode(GeglBuffer* input);
  BlurNode(const BlurNode&) = delete;
  BlurNode& operator=(const BlurNode&) = delete;
  ~BlurNode() = default;

  void set(const Settings& settings);

  // Throws std::runtime_error with the cause if the blur fails.
  void render(const Rect& rect, GeglBuffer* output);

  // Where the whole input would be blurred, and why, for users.
  [[nodiscard]] std::string describe() const;

 private:
  Ref<GeglNode> graph_;
  GeglNode* blur_;
  GeglNode* writer_;
  Allocated<char> failure_;
};

// Throws std::runtime_error if the operation is not installed.
void require_operation();

}  // namespace incgauss
