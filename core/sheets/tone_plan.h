// A Gaussian in space times a Gaussian in tone: what the surface blur and clarity share.
#pragma once

#include "core/sheets/rungs.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss {

class TonePlan : public SheetPlan {
 public:
  enum class Tones : std::uint8_t { kEachColor, kLuma };

  TonePlan(double sigma, double tolerance, Tones tones, const Settings& settings,
           const InputInfo& input);

  [[nodiscard]] bool passes_through() const override { return x_.radius() == 0; }
  [[nodiscard]] Cost cost() const final;
  [[nodiscard]] std::string describe(bool on_device) const final;

 protected:
  struct Sums {
    Sheet weight;      // the mean of w
    Sheet difference;  // the mean of w (t(q) - t(p)); 0 for a pixel without alpha
  };

  // Changes the colours that a tone belongs to.
  virtual void change(Workbench& bench, const Rect& tile, std::span<const Sheet> colors,
                      const Sums& sums) const = 0;

 private:
  class Blurs;

  void make(Workbench& bench, const Rect& tile, const Stacks& stacks,
            const Source* map) const final;
  void make_patches(Workbench& bench, PatchOrder& order, const Source* map) const final;

  [[nodiscard]] bool uses_windows(bool on_device) const;
  [[nodiscard]] int tone_count() const;
  [[nodiscard]] int sheet_number(int tone, Coord rung) const;
  [[nodiscard]] Sheet places_of(Workbench& bench, const PixelSheets& pixels, int tone) const;
  [[nodiscard]] Sums sums_of(Workbench& bench, const PixelSheets& pixels, const Sheet& counts,
                             const Blurs& blurs, int tone) const;

  Tones tones_;
  Rungs rungs_;
  Kernel x_;
  Kernel y_;
};

}  // namespace incgauss
