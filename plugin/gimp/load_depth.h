// Turns a file into a channel of nearness.
#pragma once

#include <array>
#include <optional>

#include "maps/map_file.h"
#include "plugin/gimp/drawable.h"

namespace incgauss::gimp {

// The procedure's `depths`, in the order of maps::Greys.
inline constexpr std::array kGreysChoices{Choice{"near-white", translatable("Near is white")},
                                          Choice{"near-black", translatable("Near is black")},
                                          Choice{"distance", translatable("Distance (Z pass)")},
                                          Choice{"auto", translatable("Automatic")}};

// A hidden channel that belongs to an image, but is not in it yet. It is deleted unless it is
// added.
class DepthChannel : NonCopyable {
 public:
  // It fits `photo`. An empty path stands for the file that the image was opened from. Throws a
  // Refusal that names the file and the cause.
  DepthChannel(Drawable photo, const std::string& path, maps::Greys greys);
  ~DepthChannel();

  static std::string name_for(const std::string& path);

  [[nodiscard]] Drawable channel() const { return channel_; }
  [[nodiscard]] const maps::Notes& notes() const { return notes_; }
  [[nodiscard]] Range subject() const { return subject_; }
  [[nodiscard]] double coarseness() const { return coarseness_; }

  // Call it within an undo group. The selected layers stay selected.
  void add_to_image();

 private:
  DepthChannel(Drawable photo, const std::string& name, const maps::LoadedMap& loaded);

  Drawable photo_;
  Drawable channel_;
  maps::Notes notes_;
  Range subject_;
  double coarseness_;
  bool is_added_ = false;
};

// The procedure. `file` is a path or a file: URI, and may be null.
Drawable run_load_depth(Drawable photo, const char* file, int greys);

const char* load_depth_blurb();
const char* load_depth_file_help();
const char* load_depth_greys_help();

}  // namespace incgauss::gimp
