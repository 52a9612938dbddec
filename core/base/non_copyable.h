#pragma once

namespace incgauss {

// A base for types that own something, or that callbacks point to.
struct NonCopyable {
  NonCopyable() = default;
  NonCopyable(const NonCopyable&) = delete;
  NonCopyable& operator=(const NonCopyable&) = delete;
};

// A base for types that are used through references.
struct Interface : NonCopyable {
  virtual ~Interface() = default;
};

}  // namespace incgauss
