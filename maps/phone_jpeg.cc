#include "maps/phone_jpeg.h"

#include <algorithm>
#include <map>

#include "glue/owned.h"

namespace incgauss::maps {
namespace {

bool is_picture(Bytes bytes) {
  return kind_of_file(bytes) == FileKind::kJpeg || kind_of_file(bytes) == FileKind::kPng;
}

// In both of Google's formats, black is the near end.
Meaning googles_meaning(const Xmp& xmp, const std::string& prefix) {
  const std::optional<double> near = xmp.number(prefix + "Near");
  const std::optional<double> far = xmp.number(prefix + "Far");
  const bool is_linear = xmp.text(prefix + "Format") == "RangeLinear";
  if (is_linear && near && far && *near > 0 && *far > *near) return {Greys::kDistance, *near, *far};
  return {Greys::kNearBlack};
}

std::optional<MapInJpeg> gdepth_in(const Xmp& xmp) {
  const std::string text(xmp.text("GDepth:Data"));
  if (text.empty()) return std::nullopt;
  gsize size = 0;
  const Allocated<guchar> map(g_base64_decode(text.c_str(), &size));
  return MapInJpeg{{reinterpret_cast<const char*>(map.get()), size},
                   googles_meaning(xmp, "GDepth:"),
                   "",
                   !xmp.text("GImage:Data").empty()};
}

// One entry of Dynamic Depth's directory. The first is the photo itself.
struct Item {
  std::string_view address;
  std::uint64_t length = 0;
  std::uint64_t padding = 0;
};

std::vector<Item> directory_in(const Xmp& xmp) {
  std::map<std::size_t, Item> by_entry;
  for (const auto& [name, value, entry] : xmp.properties()) {
    if (!name.starts_with("Item:")) continue;
    Item& item = by_entry[entry];
    check_count(by_entry.size(), kMostPictures, "Dynamic Depth");
    const auto count = [&text = value] {
      guint64 bytes = 0;
      if (g_ascii_string_to_unsigned(text.c_str(), 10, 0, kMostFileBytes, &bytes, nullptr) == FALSE)
        fail_as_damaged("Dynamic Depth");
      return bytes;
    };
    if (name == "Item:DataURI") item.address = value;
    if (name == "Item:Length") item.length = count();
    if (name == "Item:Padding") item.padding = count();
  }
  std::vector<Item> items;
  for (const auto& [entry, item] : by_entry) items.push_back(item);
  return items;
}

// The items follow the photo in their order. If something that the directory does not list stands
// between, they still end with the file.
Bytes item_at(std::string_view address, const Xmp& xmp, const Jpeg& photo, Bytes file) {
  const std::vector<Item> items = directory_in(xmp);
  auto wanted = std::ranges::find(items, address, &Item::address);
  if (wanted == items.end()) fail_as_damaged("Dynamic Depth");
  // An item without a length shares the bytes of the one before it.
  while (wanted != items.begin() && wanted->length == 0) --wanted;
  if (wanted == items.begin()) fail_as_damaged("Dynamic Depth");
  std::uint64_t from_start = photo.bytes.size() + items.front().padding;
  std::uint64_t from_end = 0;
  for (auto item = items.begin() + 1; item != items.end(); ++item)
    (item < wanted ? from_start : from_end) += item->length;
  const Bytes found = bytes_at(file, from_start, wanted->length);
  if (from_start + from_end >= file.size()) return found;
  const Bytes last = bytes_at(file, file.size() - from_end, wanted->length);
  return is_picture(last) ? last : found;
}

std::optional<MapInJpeg> dynamic_depth_in(const Xmp& xmp, const Jpeg& photo, Bytes file) {
  const std::string_view address = xmp.text("DepthMap:DepthURI");
  if (address.empty()) return std::nullopt;
  const bool has_original = std::ranges::any_of(xmp.properties(), [](const Xmp::Property& each) {
    return each.name == "Image:ItemSemantic" && each.value == "Original";
  });
  return MapInJpeg{std::string(item_at(address, xmp, photo, file)),
                   googles_meaning(xmp, "DepthMap:"), "", has_original};
}

// Each further picture names its own kind. Most are gain maps, or mattes of skin or sky.
std::optional<MapInJpeg> apples_map_in(const Jpeg& photo) {
  MapInJpeg found{.is_blurred = photo.is_rendered_as_portrait()};
  for (const Bytes picture : photo.further_pictures()) {
    if (kind_of_file(picture) != FileKind::kJpeg) continue;
    const Xmp xmp = Jpeg(picture).xmp();
    const std::string_view kind = xmp.text("apdi:AuxiliaryImageType");
    if (kind.ends_with("portraiteffectsmatte")) found.matte = picture;
    if (!found.map.empty() || !(kind.ends_with("disparity") || kind.ends_with("depth"))) continue;
    found.map = picture;
    found.meaning = {kind.ends_with("depth") ? Greys::kNearBlack : Greys::kNearWhite};
    const double near = xmp.number("apdi:FloatMinValue").value_or(0);
    const double far = xmp.number("apdi:FloatMaxValue").value_or(0);
    if (kind.ends_with("depth") && near > 0 && far > near)
      found.meaning = {Greys::kDistance, near, far};
  }
  return found.map.empty() ? std::nullopt : std::optional(std::move(found));
}

}  // namespace

std::optional<MapInJpeg> find_map_in(const Jpeg& photo, Bytes file) {
  const Xmp xmp = photo.xmp();
  std::optional<MapInJpeg> found = gdepth_in(xmp);
  if (!found) found = dynamic_depth_in(xmp, photo, file);
  if (!found) found = apples_map_in(photo);
  if (found && !is_picture(found->map)) fail_as_damaged("XMP");
  return found;
}

}  // namespace incgauss::maps
