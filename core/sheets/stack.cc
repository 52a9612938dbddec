#include "core/sheets/stack.h"

namespace incgauss {
namespace {

class OneSheet final : public Field {
 public:
  OneSheet(const SmallImage& image, const Treatment& grey, int number)
      : Field(image.x(), image.y(), grey), image_(image), number_(number) {}

 private:
  void read_inside(const Rect& rect, Rows<float> to) const override {
    image_.sum(number_, rect, to);
  }

  const SmallImage& image_;
  int number_;
};

Treatment as_grey(Treatment treatment) {
  treatment.layout = {1, false};
  return treatment;
}

}  // namespace

void PatchBuilder::set_start(int number, Coord row) {
  starts_.resize(std::max<std::size_t>(starts_.size(), number + 1), -1);
  starts_[number] = row;
}

void PatchBuilder::add(int number, Workbench& bench, const Sheet& sheet) {
  width_ = sheet.rect.x.size();
  set_start(number, std::ssize(samples_) / width_);
  const Rows<const float> rows = bench.download(sheet);
  for (Coord y = 0; y < sheet.rect.y.size(); ++y)
    samples_.insert(samples_.end(), rows[y], rows[y] + width_);
}

std::shared_ptr<const Patch> PatchBuilder::finished() const {
  const auto patch = std::make_shared<Patch>(Rows<const float>{samples_.data(), width_}, width_,
                                             std::ssize(samples_) / width_);
  patch->starts = starts_;
  return patch;
}

Stack::Stack(const Recipe& recipe, const Treatment& treatment, const Cells& cells, Patches patches,
             const Simd& simd)
    : grey_(as_grey(treatment)), image_(recipe, grey_, cells, std::move(patches), simd) {}

bool Stack::has(int number, const Rect& samples) const {
  return image_.has(number, {image_.x().sources_of(samples.x), image_.y().sources_of(samples.y)});
}

Sheet Stack::sheet(Workbench& bench, int number, const Rect& samples) const {
  return bench.upload(samples,
                      [&](Rows<float> to) { OneSheet(image_, grey_, number).read(samples, to); });
}

}  // namespace incgauss
