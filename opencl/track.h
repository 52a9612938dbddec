// Takes one block at a time through the device, with the steps that all passes have.
#pragma once

#include <functional>
#include <optional>

#include "opencl/program.h"
#include "opencl/stored_pixels.h"

namespace incgauss::opencl {

struct Limits {
  Coord buffer_samples;     // floats in one of a block's buffers
  Coord resident_bytes;     // of input that may stay for a whole job
  Coord launch_work;        // samples times taps in one launch
  Coord sheet_samples = 0;  // floats for a tile of sheets, with its pixels in transit

  static Limits of(const Device& device);
};

// Floats without gaps, weighted by alpha unless something says otherwise.
struct DeviceImage {
  cl_mem memory = nullptr;
  Coord width = 0;
  Coord height = 0;
};

// What all blocks of one job share.
struct DeviceJob : BackendJob {
  const PixelRules& rules;
  const Program& program;
  std::function<const Program&()> grey_program;  // which has the formulas
  WeightSource weights;
  Limits limits;
  cl_mem curves;  // as pixels.cl reads them
  cl_mem encoder;
  std::optional<StoredPixels> resident;

  [[nodiscard]] int channels() const { return rules.layout.channels(); }
};

// For kernels that make one pixel for each work-item.
Launch for_each_pixel(const Program& program, int channels, KernelName name, Coord width,
                      Coord height, Coord taps);

// These leave out the kernel's last two arguments, which list its members: see common.cl.
KernelCall resampling_call(const Launch& launch, cl_mem in, cl_int2 in_strides, bool along_x,
                           cl_mem outputs, cl_mem weights, const DeviceImage& out);
KernelCall formula_call(const DeviceJob& job, const Api& api, const AnyFormula& formula,
                        std::span<const cl_mem> sheets, const Constants& constants, cl_int2 size);

struct FinishInputs {
  std::optional<StoredPixels> original;  // under keep-alpha, or with sigmas
  std::vector<float> scales;             // under edges=ignore: of the columns, then of the rows
  cl_mem sigmas = nullptr;               // if some pixels are sharp
  bool is_straight = false;              // then its alpha is the original's
};

class Track : NonCopyable {
 public:
  Track(const Context& context, const Limits& limits);
  ~Track() { queue.drain(); }

  // Waits for this track's last block, and writes it to the host. The job must live until the next
  // call.
  void begin(const DeviceJob* next);
  [[nodiscard]] const DeviceJob& job() const { return *job_; }

  // Between jobs.
  void release_buffers() { buffers_.clear(); }

  // The memory that `step` takes is free again afterwards.
  void scoped(const std::function<void()>& step);

  DeviceImage image(Coord width, Coord height);
  cl_mem buffer(std::size_t bytes) { return buffers_.next().reserve(bytes); }
  Transfer& next_upload() { return uploads_.next(); }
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
  DeviceImage decode(const StoredPixels& stored, const Rect& shown, bool weighs = true);

  // The pixels that `output` replaces, for finish(). They may be among those that are `loaded`.
  StoredPixels originals_of(const Rect& output, const std::optional<StoredPixels>& loaded);

  // Launches a call for one member. If that has no table, its images begin where their buffers do.
  void launch_alone(KernelCall call, cl_mem member = nullptr);

  // Writes to `to` if it is given.
  DeviceImage resample(const DeviceImage& in, bool along_x, const Taps& taps, cl_mem to = nullptr);

  // Makes `samples` of a level from `finer`, which holds `held` of the level below.
  DeviceImage climb(const DeviceImage& finer, const Rect& held, const Rect& samples, int level);

  // Each ends a block, and returns while the device is still at work.
  void finish(const DeviceImage& blurred, const Rect& output, const FinishInputs& inputs);
  Transfer& download() { return downloads_.next(); }
  void when_downloaded(std::function<void()> hand_on);

  [[nodiscard]] Launch for_each_pixel(KernelName name, Coord width, Coord height,
                                      Coord taps) const {
    return opencl::for_each_pixel(job().program, job().channels(), name, width, height, taps);
  }

  Queue queue;

 private:
  void launch_finish(const DeviceImage& blurred, const Rect& output, const FinishInputs& inputs,
                     cl_mem to, int sample_bytes);

  const DeviceJob* job_ = nullptr;
  Table zeros_;
  Pool<Table> tables_;
  Pool<Table> constants_;
  Pool<DeviceBuffer> buffers_;
  Pool<Transfer> uploads_;
  Pool<Transfer> downloads_;
  std::function<void()> hand_on_;
};

// While the device works on one track's block, the host empties and fills the other.
class Tracks {
 public:
  Tracks(const Context& context, const Limits& limits)
      : tracks_{Track(context, limits), Track(context, limits)} {}

  Track& next(const DeviceJob& job) {
    Track& track = tracks_[++turn_ % tracks_.size()];
    track.begin(&job);
    return track;
  }

  // Waits until the device is done with the block before the one that `next` gave last.
  void wait_for_previous() const { tracks_[(turn_ + 1) % tracks_.size()].queue.wait(); }

  void release_buffers() {
    for (Track& track : tracks_) track.release_buffers();
  }

  void finish_all() {
    for (std::size_t i = 0; i < tracks_.size(); ++i)
      tracks_[++turn_ % tracks_.size()].begin(nullptr);
    turn_ = 0;  // so that a small job finds its buffers again
  }

 private:
  std::array<Track, 2> tracks_;
  std::size_t turn_ = 0;
};

}  // namespace incgauss::opencl
