// Packs pictures into files as phones and renderers do. It needs no library, so the fuzzer makes
// its seeds with it too.
#pragma once

#include <glib.h>

#include <bit>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "glue/owned.h"

namespace incgauss::test {

inline std::string big_endian(std::uint64_t number, int size) {
  std::string bytes;
  for (int i = size - 1; i >= 0; --i) bytes += static_cast<char>(number >> (8 * i));
  return bytes;
}

inline std::string little_endian(std::uint64_t number, int size) {
  const std::string bytes = big_endian(number, size);
  return {bytes.rbegin(), bytes.rend()};
}

inline std::string segment(int marker, const std::string& title, const std::string& body) {
  return "\xff" + big_endian(marker, 1) + big_endian(title.size() + body.size() + 3, 2) + title +
         '\0' + body;
}

inline std::string with_segments(const std::string& jpeg, const std::string& segments) {
  return jpeg.substr(0, 2) + segments + jpeg.substr(2);
}

// `rendering` is 8 for a portrait that an iPhone has blurred.
inline std::string exif_segment(int orientation, int rendering = 0) {
  const auto tag = [](int number, int type, int value) {
    return little_endian(number, 2) + little_endian(type, 2) + little_endian(1, 4) +
           little_endian(value, 4);
  };
  return segment(0xe1, "Exif",
                 '\0' + std::string("II") + little_endian(42, 2) + little_endian(8, 4) +
                     little_endian(2, 2) + tag(0x112, 3, orientation) + tag(0x8769, 4, 38) +
                     little_endian(0, 4) + little_endian(1, 2) + tag(0xa401, 3, rendering) +
                     little_endian(0, 4));
}

inline std::string xmp_packet(const std::string& attributes, const std::string& elements = "") {
  return R"(<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about=""
      xmlns:xmpNote="http://ns.adobe.com/xmp/note/" xmlns:apdi="http://ns.apple.com/pixeldatainfo/1.0/"
      xmlns:GDepth="http://ns.google.com/photos/1.0/depthmap/" xmlns:GImage="http://ns.google.com/photos/1.0/image/"
      xmlns:Device="http://ns.google.com/photos/dd/1.0/device/" xmlns:Container="http://ns.google.com/photos/dd/1.0/container/"
      xmlns:Camera="http://ns.google.com/photos/dd/1.0/camera/" xmlns:Item="http://ns.google.com/photos/dd/1.0/item/"
      xmlns:Other="http://ns.google.com/photos/dd/1.0/depthmap/" )" +
         attributes + ">" + elements +
         R"(</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>)";
}

inline std::string xmp_segment(const std::string& packet) {
  return segment(0xe1, "http://ns.adobe.com/xap/1.0/", packet);
}

// The pieces of `extended` come last first, which the format allows.
inline std::string xmp_segments(const std::string& attributes, const std::string& extended) {
  constexpr std::size_t kPiece = 1500;
  const std::string name(32, 'A');
  std::string pieces;
  for (std::size_t at = 0; at < extended.size(); at += kPiece) {
    pieces.insert(0, segment(0xe1, "http://ns.adobe.com/xmp/extension/",
                             name + big_endian(extended.size(), 4) + big_endian(at, 4) +
                                 extended.substr(at, kPiece)));
  }
  return xmp_segment(xmp_packet(attributes + " xmpNote:HasExtendedXMP='" + name + "'")) + pieces;
}

inline std::string base64(const std::string& bytes) {
  return Allocated<char>(
             g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()))
      .get();
}

// In Google's maps, black is at a distance of 1 and white at 5.
inline std::string gdepth_jpeg(const std::string& photo, const std::string& map,
                               const std::string& format = "RangeInverse",
                               const std::string& original = "") {
  return with_segments(
      photo, xmp_segments("GDepth:Format='" + format + "' GDepth:Near='1' GDepth:Far='5.0'",
                          xmp_packet("GImage:Data='" + base64(original) + "' GDepth:Data='" +
                                     base64(map) + "'")));
}

// `before` is an item that comes before the map, and `unlisted` follows the photo without being
// one.
inline std::string dynamic_depth_jpeg(const std::string& photo, const std::string& map,
                                      const std::string& before, const std::string& unlisted = "") {
  const auto item = [](const std::string& address, std::size_t length,
                       const std::string& more = "") {
    return "<rdf:li rdf:parseType='Resource'><Container:Item Item:Length='" +
           std::to_string(length) + "' Item:DataURI='" + address + "' " + more + "/></rdf:li>";
  };
  const std::string elements =
      "<Device:Container rdf:parseType='Resource'><Container:Directory><rdf:Seq>" +
      item("primary_image", 0, "Item:Padding='3'") + item("android/confidencemap", before.size()) +
      item("android/depthmap", map.size()) +
      R"(</rdf:Seq></Container:Directory></Device:Container><Camera:DepthMap rdf:parseType='Resource'>
         <Other:Format>RangeInverse</Other:Format><Other:DepthURI> android/depthmap </Other:DepthURI></Camera:DepthMap>)";
  return with_segments(photo, xmp_segments("", xmp_packet("", elements))) + "pad" + unlisted +
         before + map;
}

inline constexpr const char* kGainMap = "urn:com:apple:photo:2020:aux:hdrgainmap";
inline constexpr const char* kMatte = "urn:com:apple:photo:2018:aux:portraiteffectsmatte";

// Each further picture is a kind and a JPEG. Those of the kind "depth" run from 1 to 5.
inline std::string apple_jpeg(const std::string& photo,
                              const std::vector<std::pair<std::string, std::string>>& further) {
  const auto tag = [](int number, int type, std::size_t count, std::size_t value) {
    return big_endian(number, 2) + big_endian(type, 2) + big_endian(count, 4) +
           big_endian(value, 4);
  };
  const std::size_t count = further.size() + 1;
  std::string list = "MM" + big_endian(42, 2) + big_endian(8, 4) + big_endian(2, 2) +
                     tag(0xb001, 4, 1, count) + tag(0xb002, 7, 16 * count, 38) + big_endian(0, 4);
  const std::size_t photo_end = list.size() + (16 * count) + photo.size() - 2;
  list += std::string(16, '\0');
  std::string pictures;
  for (const auto& [kind, jpeg] : further) {
    const std::string picture = with_segments(
        jpeg,
        xmp_segment(xmp_packet("apdi:FloatMinValue='1' apdi:FloatMaxValue='5'",
                               "<apdi:AuxiliaryImageType>" + kind + "</apdi:AuxiliaryImageType>")));
    list += big_endian(0, 4) + big_endian(picture.size(), 4) +
            big_endian(photo_end + pictures.size(), 4) + big_endian(0, 4);
    pictures += picture;
  }
  return with_segments(photo, segment(0xe2, "MPF", list)) + pictures;
}

// Floats without compression, whatever `compression` claims. The channels are in alphabetical
// order.
inline std::string exr_file(
    int width, int height, const std::vector<std::string>& channels,
    const std::function<float(int x, int y, const std::string& channel)>& value,
    int compression = 0) {
  const auto attribute = [](const std::string& name, const std::string& type,
                            const std::string& body) {
    return name + '\0' + type + '\0' + little_endian(body.size(), 4) + body;
  };
  const auto number = [](float own) { return little_endian(std::bit_cast<std::uint32_t>(own), 4); };
  std::string list;
  for (const std::string& name : channels)
    list += name + '\0' + little_endian(2, 8) + little_endian(1, 4) + little_endian(1, 4);
  const std::string window =
      little_endian(0, 8) + little_endian(width - 1, 4) + little_endian(height - 1, 4);
  std::string file =
      "v/1\x01" + little_endian(2, 4) + attribute("channels", "chlist", list + '\0') +
      attribute("compression", "compression", big_endian(compression, 1)) +
      attribute("dataWindow", "box2i", window) + attribute("displayWindow", "box2i", window) +
      attribute("lineOrder", "lineOrder", big_endian(0, 1)) +
      attribute("pixelAspectRatio", "float", number(1)) +
      attribute("screenWindowCenter", "v2f", number(0) + number(0)) +
      attribute("screenWindowWidth", "float", number(1)) + '\0';
  const std::size_t table_end = file.size() + (std::size_t{8} * height);
  std::string lines;
  for (int y = 0; y < height; ++y) {
    file += little_endian(table_end + lines.size(), 8);
    lines += little_endian(y, 4) + little_endian(4 * channels.size() * width, 4);
    for (const std::string& name : channels) {
      for (int x = 0; x < width; ++x) lines += number(value(x, y, name));
    }
  }
  return file + lines;
}

}  // namespace incgauss::test
