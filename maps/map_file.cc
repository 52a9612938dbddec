#include "maps/map_file.h"

#include "glue/text.h"
#include "maps/color_scales.h"
#include "maps/decoding.h"
#include "maps/exr.h"
#include "maps/files.h"
#include "maps/heic.h"
#include "maps/phone_jpeg.h"
#include "maps/picture_size.h"

namespace incgauss::maps {
namespace {

constexpr Coord kLeastSideOfSmallPhoto = 96;

Raster picture_within_photo(Bytes picture, const MapRequest& request) {
  check_picture(picture, kMostPixelsWithinPhoto);
  return as_grey(is_png_of_16_bits(picture) ? request.load(TemporaryFile(picture, "png").path())
                                            : decoded(picture));
}

std::optional<PhoneMap> phone_map_in_jpeg(Bytes file, const MapRequest& request) {
  const Jpeg photo(file);
  const std::optional<MapInJpeg> found = find_map_in(photo, file);
  if (!found) return std::nullopt;
  check_size(photo.width, photo.height, kMostPhotoPixels);
  return PhoneMap{picture_within_photo(found->map, request),
                  found->meaning,
                  found->matte.empty() ? std::nullopt
                                       : std::optional(picture_within_photo(found->matte, request)),
                  found->is_blurred,
                  static_cast<Coord>(photo.width),
                  static_cast<Coord>(photo.height),
                  photo.orientation(),
                  [bytes = photo.bytes] { return decoded(bytes, kLeastSideOfSmallPhoto); }};
}

void check_proportions(const Raster& map, const Target& target) {
  if (have_same_proportions(map.width, map.height, target.width, target.height)) return;
  throw MapError(differing_proportions(map.width, map.height, target.width, target.height));
}

LoadedMap placed(const PhoneMap& phone, const Target& target) {
  Notes notes;
  if (phone.is_blurred) {
    notes.emplace_back(
        translate("The phone has already blurred this photo. The blur can be made stronger, but "
                  "only the unblurred original can be focused elsewhere."));
  }
  const int orientation = orientation_on(target, phone, notes);
  Raster map = turned(phone.map, orientation);
  check_proportions(map, target);
  std::optional<Raster> matte;
  if (phone.matte && have_same_proportions(phone.matte->width, phone.matte->height, phone.map.width,
                                           phone.map.height))
    matte = turned(*phone.matte, orientation);
  Raster nearness = nearness_of(std::move(map), phone.meaning, notes);
  return {{std::move(nearness), std::move(matte)}, notes};
}

LoadedMap whole_picture(Raster map, Greys greys, const Target& target) {
  check_proportions(map, target);
  Notes notes;
  Raster nearness = nearness_of(std::move(map), {greys}, notes);
  return {{std::move(nearness), std::nullopt}, notes};
}

// GIMP 3 does not note the file that a script has opened, so a script names the photo's own. A map
// can have a simple photo's very edges, so this goes by colours too, or by being a camera's file.
bool looks_like_the_photo(const Raster& picture, FileKind kind, const Target& target) {
  if (is_colorful(picture))
    return is_shown_on(target, picture, 0.6) && !places_on_color_scale(picture);
  return (kind == FileKind::kJpeg || kind == FileKind::kHeif) && is_shown_on(target, picture, 0.95);
}

std::optional<LoadedMap> depth_channel_in(const Exr& exr, const MapRequest& request) {
  if (!exr.has_depth_channel()) return std::nullopt;
  const Greys greys = request.greys == Greys::kUnknown ? Greys::kDistance : request.greys;
  return whole_picture(request.load(TemporaryFile(exr.with_depth_as_grey(), "exr").path()), greys,
                       request.target);
}

}  // namespace

std::optional<LoadedMap> load_map(const MapRequest& request) {
  constexpr std::uint64_t kBytesOfKind = 12;
  const FileKind kind = kind_of_file(contents_of(request.path, kBytesOfKind));
  const bool may_hold_a_map =
      kind == FileKind::kJpeg || kind == FileKind::kHeif || kind == FileKind::kExr;
  if (request.is_the_photo && !may_hold_a_map) return std::nullopt;
  const std::string file = contents_of(request.path);
  if (file.size() < kBytesOfKind) fail_as_cut_short();

  std::optional<PhoneMap> phone;
  if (kind == FileKind::kJpeg) phone = phone_map_in_jpeg(file, request);
  if (kind == FileKind::kHeif) phone = find_map_in_heic(file);
  if (phone) return placed(*phone, request.target);

  if (kind == FileKind::kExr) {
    const Exr exr(file);
    if (std::optional<LoadedMap> found = depth_channel_in(exr, request)) return found;
    exr.check_has_colors();
  }
  if (request.is_the_photo) return std::nullopt;
  check_picture(file, kMostMapPixels);
  Raster picture = request.load(request.path);
  if (looks_like_the_photo(picture, kind, request.target)) return std::nullopt;
  return whole_picture(std::move(picture), request.greys, request.target);
}

}  // namespace incgauss::maps
