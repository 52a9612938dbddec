// Takes one block at a time through the device, with the steps that both blurs have.
#pragma once

#include <functional>
#include <optional>

#include "opencl/program.h"
#include "opencl/stored_pixels.h"

namespace incgauss::opencl {

struct Limits {
  Coord buffer_samples;  // floats in one of a block's buffers
  Coord resident_bytes;  // of input that may stay for a whole job
  Coord launch_work;     // samples times taps in one launch

  static Limits of(const Device& device);
};

// What all blocks of one job share.
struct DeviceJob : Job {
  const Treatment& treatment;
  const Program& program;
  WeightSource weights;
  Limits limits;
  cl_mem curves;  // as pixels.cl reads them
  cl_mem encoder;
  std::optional<StoredPixels> resident;

  [[nodiscard]] int channels() const { return treatment.layout.channels(); }
};

// Alpha-weighted floats, without gaps.
struct DeviceImage {
  cl_mem memory = nullptr;
  Coord width = 0;
  Coord height = 0;
};

struct FinishInputs {
  std::optional<StoredPixels> original;  // under keep-alpha, or with sigmas
  std::vector<float> scales;             // under edges=ignore: of the columns, then of the rows
  cl_mem sigmas = nullptr;               // if some pixels are sharp
};

class Lane {
 public:
  Lane(const Context& context, const Limits& limits);
  Lane(const Lane&) = delete;
  Lane& operator=(const Lane&) = delete;
  ~Lane() { queue.drain(); }

  // Waits for the last block, and hands it on. The job must live until this is called again.
  void begin(const DeviceJob* next);
  [[nodiscard]] const DeviceJob& job() const { return *job_; }

  // The memory that `step` takes is free again afterwards.
  void borrowing(const std::function<void()>& step);

  DeviceImage image(Coord width, Coord height);
  cl_mem buffer(std::size_t bytes) { return buffers_.next().reserve(bytes); }
  cl_mem upload(std::size_t bytes, const std::function<void(std::byte*)>& fill);

  template <typename Values>
  cl_mem table(const Values& values) {
    return tables_.next().write(std::as_bytes(std::span(values)));
  }

  // For `constant` arguments. Their whole buffer counts against a device's limit, so they never get
  // one that another table has made large.
  template <typename Values>
  cl_mem constants(const Values& values) {
    return constants_.next().write(std::as_bytes(std::span(values)));
  }

  // These rectangles may lie anywhere.
  StoredPixels stored_pixels(const Rect& shown);
  DeviceImage decode(const StoredPixels& stored, const Rect& shown);

  // Writes to `to` if it is given.
  DeviceImage resample(const DeviceImage& in, bool along_x, const Taps& taps, cl_mem to = nullptr);

  // Makes `samples` of a level from `finer`, which holds `held` of the level below.
  DeviceImage climb(const DeviceImage& finer, const Rect& held, const Rect& samples, int level);

  // Each ends a block, and returns while the device is still at work.
  void finish(const DeviceImage& blurred, const Rect& output, const FinishInputs& inputs);
  Transfer& download() { return downloads_.next(); }
  void when_downloaded(std::function<void()> hand_on) { hand_on_ = std::move(hand_on); }

  // For kernels that make one pixel for each work-item.
  [[nodiscard]] Launch for_each_pixel(KernelName name, Coord width, Coord height, Coord taps) const;

  Queue queue;

 private:
  const DeviceJob* job_ = nullptr;
  Pool<Table> tables_;
  Pool<Table> constants_;
  Pool<DeviceBuffer> buffers_;
  Pool<Transfer> uploads_;
  Pool<Transfer> downloads_;
  std::function<void()> hand_on_;
};

// While the device works on one lane's block, the host empties and fills the other.
class Lanes {
 public:
  Lanes(const Context& context, const Limits& limits)
      : lanes_{Lane(context, limits), Lane(context, limits)} {}

  Lane& next(const DeviceJob& job) {
    Lane& lane = lanes_[++turn_ % lanes_.size()];
    lane.begin(&job);
    return lane;
  }

  void finish_all() {
    for (std::size_t i = 0; i < lanes_.size(); ++i) lanes_[++turn_ % lanes_.size()].begin(nullptr);
    turn_ = 0;  // so that a small job finds its buffers again
  }

 private:
  std::array<Lane, 2> lanes_;
  std::size_t turn_ = 0;
};

}  // namespace incgauss::opencl
