#include "core/lens/lens_sink.h"

#include "core/base/platform.h"
#include "core/lens/disc_painter.h"
#include "core/lens/grain.h"
#include "core/pixels/extended_image.h"

namespace incgauss {

class LensSink::Worker {
 public:
  explicit Worker(const LensSink& sink)
      : sink_(sink),
        optics_(sink.optics_),
        simd_(sink.simd_),
        count_(sink.format_.layout.channels()) {
    for (int c = 0; c < count_; ++c)
      channels_.push_back(planes_.emplace_back(kTileWidth, kRows).rows());
    formulas::fill.on_rows(simd_, kTileWidth, 1, one_row_.rows(), 1);
    if (optics_.lens.grain > 0) grain_.emplace(optics_, simd_);
  }

  Rows<float> room_for(const Rect& rect) {
    const Coord stride = Plane::stride_for(rect.x.size() * count_);
    if (stride * rect.y.size() > room_size_) room_.emplace(room_size_ = stride * rect.y.size(), 1);
    return {room_.value()[0], stride};
  }

  void finish(const Rect& tile, Rows<float> blurred, Rows<std::byte> out) {
    const Format& format = sink_.host_.sink.format();
    if (!prepare(tile)) return store_floats(format, blurred, out, tile, simd_);
    for (const Span rows : split({0, tile.y.size()}, kRows)) {
      width_ = tile.x.size();
      rows_ = rows;
      separate(blurred.from(rows.begin));
      change_pixels();
      interleave();
      store_floats(format, pixels_.rows(), out.from(rows.begin), {tile.x, rows}, simd_);
    }
  }

 private:
  static constexpr Coord kRows = kRowGroup;

  // Returns false if the tile gets neither discs nor grain.
  bool prepare(const Rect& tile) {
    std::vector<const DiscGroup*> groups;
    for (const DiscGroup& group : sink_.discs_) {
      if (!intersect(group.lit, tile).empty()) groups.push_back(&group);
    }
    if (groups.empty() && !grain_) return false;
    const PixelSigmas sigmas = optics_.read_sigmas(sink_.host_, tile, sigmas_.rows());
    if (!groups.empty() && !painter_) painter_.emplace(optics_, sink_.stamps_, simd_);
    is_lit_ = !groups.empty() && painter_.value().paint(groups, tile, sigmas);
    noise_ = grain_ && !sigmas.are_sharp() ? grain_->of(tile, sigmas.rows) : Rows<float>();
    return is_lit_ || noise_.data != nullptr;
  }

  // The vector loops take up to four channels. Only colours with alpha and a selection are more.
  void separate(Rows<const float> from) {
    if (count_ < kMaxChannels) return simd_.separate(from, channels_, width_, rows_.size());
    for_each_sample([&](float& planar, Coord y, Coord at) { planar = from[y][at]; });
  }

  void interleave() {
    if (count_ < kMaxChannels)
      return simd_.interleave(channels_, pixels_.rows(), width_, rows_.size());
    for_each_sample([&](const float& planar, Coord y, Coord at) { pixels_[y][at] = planar; });
  }

  void for_each_sample(const auto& visit) {
    for (Coord y = 0; y < rows_.size(); ++y) {
      for (int c = 0; c < count_; ++c) {
        for (Coord x = 0; x < width_; ++x) visit(channels_[c][y][x], y, (x * count_) + c);
      }
    }
  }

  template <typename... Kinds>
  void apply(const Formula<Kinds...>& formula, Argument<Kinds, Rows<float>>... operands) const {
    formula.on_rows(simd_, width_, rows_.size(), operands...);
  }

  void change_pixels() {
    const auto [count, has_alpha] = optics_.layout;
    const std::span colors = std::span(channels_).first(count);
    const Rows<float> alpha = has_alpha ? channels_[count] : ones();
    const bool is_weighted = has_alpha && optics_.is_within_selection;
    for (int c = 0; is_weighted && c < count; ++c)
      apply(formulas::quotient, colors[c], colors[c], alpha);
    if (is_lit_) add_discs(colors, alpha);
    for (int c = 0; noise_.data != nullptr && c < count; ++c) {
      apply(is_linear() ? formulas::add_grain_to_light : formulas::add_grain_to_value, colors[c],
            noise_.from(rows_.begin), alpha);
    }
    for (int c = 0; is_weighted && c < count; ++c)
      apply(formulas::product, colors[c], colors[c], alpha);
  }

  void add_discs(std::span<const Rows<float>> colors, Rows<float> alpha) {
    const auto light = [&](int c) { return painter_.value().light(c).from(rows_.begin); };
    const bool raises = optics_.layout.alpha && !optics_.keeps_alpha;
    if (raises)
      apply(formulas::alpha_for_discs, raised_.rows(), alpha, light(0), light(1), light(2));
    for (int c = 0; c < std::ssize(colors); ++c) {
      apply(is_linear() ? formulas::add_disc_to_light : formulas::add_disc_to_value, colors[c],
            light(c), raises ? alpha : ones(), raises ? raised_.rows() : ones());
    }
    if (raises) apply(formulas::copy, alpha, raised_.rows());
  }

  [[nodiscard]] bool is_linear() const { return optics_.light == Light::kLinear; }
  [[nodiscard]] Rows<float> ones() const { return {one_row_[0], 0}; }

  const LensSink& sink_;
  const Optics& optics_;
  const Simd& simd_;
  int count_;  // of channels
  std::optional<Plane> room_;
  Coord room_size_ = 0;
  Plane one_row_{kTileWidth, 1};

  // For a tile.
  Plane sigmas_{kTileWidth, kTileHeight};
  std::optional<DiscPainter> painter_;
  std::optional<Grain> grain_;
  bool is_lit_ = false;
  Rows<float> noise_;

  // For a few of its rows.
  Coord width_ = 0;
  Span rows_;
  std::vector<Plane> planes_;
  std::vector<Rows<float>> channels_;
  Plane raised_{kTileWidth, kRows};
  Plane pixels_{kTileWidth * kMaxChannels, kRows};
};

LensSink::LensSink(const Optics& optics, const HostPixels& host, std::vector<DiscGroup> discs,
                   const Stamps& stamps, const Simd& simd)
    : optics_(optics),
      host_(host),
      discs_(std::move(discs)),
      stamps_(stamps),
      simd_(simd),
      format_{host.sink.format().layout, nullptr} {}

LensSink::~LensSink() = default;

std::unique_ptr<LensSink::Worker> LensSink::idle_worker() const {
  const std::lock_guard lock(mutex_);
  if (idle_.empty()) return std::make_unique<Worker>(*this);
  std::unique_ptr<Worker> worker = std::move(idle_.back());
  idle_.pop_back();
  return worker;
}

void LensSink::write(const Rect& rect, const Visitor& fill) const {
  const FlushDenormals flush;
  std::unique_ptr<Worker> worker = idle_worker();
  const Rows<float> blurred = worker->room_for(rect);
  fill(std::array{Piece{rect, blurred.as<std::byte>()}});
  const int bytes = host_.sink.format().pixel_bytes();
  host_.sink.write(rect, [&](std::span<const Piece> pieces) {
    for (const auto& [piece, out] : pieces) {
      for (const Rect& tile : split(piece, kTileWidth, kTileHeight)) {
        worker->finish(tile, blurred.part(rect, tile, format_.layout.channels()),
                       out.part(piece, tile, bytes));
      }
    }
  });
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
}

}  // namespace incgauss
