#include "maps/heic.h"

#include <array>
#include <cstring>
#include <memory>

#include "glue/text.h"
#include "maps/heif_api.h"

namespace incgauss::maps {
namespace {

using Handle = std::shared_ptr<heif_image_handle>;

void check_heif(const heif_error& error) {
  if (error.code == heif_error_Ok) return;
  if (error.subcode == heif_suberror_End_of_data) fail_as_cut_short();
  throw MapError(format(translate("libheif cannot read the file: %s"), error.message));
}

// `get` is one of libheif's functions, which takes the handle's place last.
Handle handle_from(const auto& get, auto... arguments) {
  heif_image_handle* handle = nullptr;
  check_heif(get(arguments..., &handle));
  return {handle, heif().image_handle_release};
}

// The brightness alone, as it is coded.
Raster grey_of(const Handle& handle, std::uint64_t most_pixels) {
  const HeifApi& api = heif();
  check_size(api.image_handle_get_width(handle.get()), api.image_handle_get_height(handle.get()),
             most_pixels);
  heif_image* image = nullptr;
  check_heif(api.decode_image(handle.get(), &image, heif_colorspace_undefined,
                              heif_chroma_undefined, nullptr));
  const std::shared_ptr<heif_image> owned(image, api.image_release);
  const heif_channel channel =
      api.image_has_channel(image, heif_channel_Y) != 0 ? heif_channel_Y : heif_channel_G;
  int stride = 0;
  const std::uint8_t* plane = api.image_get_plane_readonly(image, channel, &stride);
  const int bits = api.image_get_bits_per_pixel_range(image, channel);
  if (plane == nullptr || bits < 1 || bits > 16) fail_as_damaged("HEIC");
  check_size(api.image_get_width(image, channel), api.image_get_height(image, channel),
             most_pixels);
  Raster grey(api.image_get_width(image, channel), api.image_get_height(image, channel));
  grey.bits = bits > 8 ? 16 : 8;
  for (Coord y = 0; y < grey.height; ++y) {
    for (Coord x = 0; x < grey.width; ++x) {
      std::uint16_t code = plane[(y * stride) + x];
      if (bits > 8) std::memcpy(&code, plane + (y * stride) + (2 * x), sizeof code);
      grey.at(x, y) = static_cast<float>(code) / static_cast<float>((1 << bits) - 1);
    }
  }
  return grey;
}

Meaning meaning_of(const Handle& photo, heif_item_id map) {
  const heif_depth_representation_info* info = nullptr;
  if (heif().image_handle_get_depth_image_representation_info(photo.get(), map, &info) == 0 ||
      info == nullptr)
    return {Greys::kNearWhite};
  const std::shared_ptr<const heif_depth_representation_info> owned(
      info, heif().depth_representation_info_free);
  if (info->depth_representation_type != heif_depth_representation_type_uniform_Z)
    return {Greys::kNearWhite};
  const bool has_range = info->has_z_near != 0 && info->has_z_far != 0 && info->z_near > 0 &&
                         info->z_far > info->z_near;
  return has_range ? Meaning{Greys::kDistance, info->z_near, info->z_far}
                   : Meaning{Greys::kNearBlack};
}

std::optional<Raster> matte_of(const Handle& photo) {
  const HeifApi& api = heif();
  std::array<heif_item_id, kMostPictures> ids{};
  const int count =
      api.image_handle_get_list_of_auxiliary_image_IDs(photo.get(), 0, ids.data(), ids.size());
  for (int i = 0; i < count; ++i) {
    const Handle other =
        handle_from(api.image_handle_get_auxiliary_image_handle, photo.get(), ids.at(i));
    const char* kind = nullptr;
    check_heif(api.image_handle_get_auxiliary_type(other.get(), &kind));
    const bool is_matte = std::string_view(kind).ends_with("portraiteffectsmatte");
    api.release_auxiliary_type(other.get(), &kind);
    if (is_matte) return grey_of(other, kMostPixelsWithinPhoto);
  }
  return std::nullopt;
}

}  // namespace

std::optional<PhoneMap> find_map_in_heic(Bytes file) {
  const HeifApi& api = heif();
  const std::shared_ptr<heif_context> context(api.context_alloc(), api.context_free);
  check_heif(
      api.context_read_from_memory_without_copy(context.get(), file.data(), file.size(), nullptr));
  const Handle photo = handle_from(api.context_get_primary_image_handle, context.get());
  heif_item_id map = 0;
  if (api.image_handle_get_list_of_depth_image_IDs(photo.get(), &map, 1) == 0) return std::nullopt;

  const auto small_photo = [context, photo] {
    heif_item_id thumbnail = 0;
    const bool has_one =
        heif().image_handle_get_list_of_thumbnail_IDs(photo.get(), &thumbnail, 1) > 0;
    return grey_of(
        has_one ? handle_from(heif().image_handle_get_thumbnail, photo.get(), thumbnail) : photo,
        kMostPhotoPixels);
  };
  return PhoneMap{
      .map = grey_of(handle_from(api.image_handle_get_depth_image_handle, photo.get(), map),
                     kMostPixelsWithinPhoto),
      .meaning = meaning_of(photo, map),
      .matte = matte_of(photo),
      .photo_width = api.image_handle_get_width(photo.get()),
      .photo_height = api.image_handle_get_height(photo.get()),
      .small_photo = small_photo};
}

}  // namespace incgauss::maps
