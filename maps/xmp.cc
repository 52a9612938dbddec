#include "maps/xmp.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "glue/owned.h"

namespace incgauss::maps {
namespace {

// A file may call a namespace what it likes. Google has two that are usually called "Item".
constexpr auto kUsualPrefixes = std::to_array<std::pair<std::string_view, const char*>>({
    {"http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf"},
    {"http://ns.adobe.com/xmp/note", "xmpNote"},
    {"http://ns.apple.com/pixeldatainfo/1.0", "apdi"},
    {"http://ns.google.com/photos/1.0/depthmap", "GDepth"},
    {"http://ns.google.com/photos/1.0/image", "GImage"},
    {"http://ns.google.com/photos/1.0/container/item", "GContainerItem"},
    {"http://ns.google.com/photos/dd/1.0/depthmap", "DepthMap"},
    {"http://ns.google.com/photos/dd/1.0/image", "Image"},
    {"http://ns.google.com/photos/dd/1.0/item", "Item"},
});

std::string_view without_spaces(std::string_view text) {
  constexpr const char* kSpaces = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kSpaces)));
  return text.substr(0, text.find_last_not_of(kSpaces) + 1);
}

}  // namespace

class Xmp::Parser {
 public:
  explicit Parser(Xmp& xmp) : xmp_(xmp) {}

  void parse(Bytes packet) {
    static constexpr GMarkupParser kCallbacks{
        .start_element =
            [](GMarkupParseContext*, const char* element, const char** names, const char** values,
               gpointer self, GError** error) {
              guarded(self, error, [&](Parser& parser) { parser.start(element, names, values); });
            },
        .text =
            [](GMarkupParseContext* context, const char* text, gsize size, gpointer self,
               GError** error) {
              guarded(self, error, [&](Parser& parser) {
                parser.add(g_markup_parse_context_get_element(context), {text, size});
              });
            }};
    const Owned<GMarkupParseContext, g_markup_parse_context_free> context(
        g_markup_parse_context_new(&kCallbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, this, nullptr));
    const bool is_sound = g_markup_parse_context_parse(context.get(), packet.data(),
                                                       std::ssize(packet), nullptr) != FALSE &&
                          g_markup_parse_context_end_parse(context.get(), nullptr) != FALSE;
    if (failure_) std::rethrow_exception(failure_);
    if (!is_sound) fail_as_damaged("XMP");
  }

 private:
  // An exception must not pass through GLib, so it waits until that has stopped.
  static void guarded(gpointer self, GError** error, const auto& step) noexcept {
    auto& parser = *static_cast<Parser*>(self);
    try {
      step(parser);
    } catch (const std::exception&) {
      parser.failure_ = std::current_exception();
      g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "");
    }
  }

  void start(const char* element, const char** names, const char** values) {
    for (std::size_t i = 0; names[i] != nullptr; ++i) declare(names[i], values[i]);
    if (usual_name(element) == "rdf:li") ++xmp_.entries_;
    for (std::size_t i = 0; names[i] != nullptr; ++i) add(names[i], values[i]);
  }

  void declare(std::string_view name, std::string_view address) {
    constexpr std::string_view kDeclaration = "xmlns:";
    if (!name.starts_with(kDeclaration)) return;
    const std::string prefix(name.substr(kDeclaration.size()));
    prefixes_.erase(prefix);
    for (const auto& [known, usual] : kUsualPrefixes) {
      if (address.starts_with(known)) prefixes_[prefix] = usual;
    }
  }

  [[nodiscard]] std::string usual_name(const std::string& name) const {
    const std::size_t colon = name.find(':');
    const auto known = prefixes_.find(name.substr(0, colon));
    return known != prefixes_.end() && colon != std::string::npos
               ? known->second + name.substr(colon)
               : name;
  }

  void add(const char* name, std::string_view text) {
    const std::string_view value = without_spaces(text);
    if (name == nullptr || value.empty()) return;
    xmp_.properties_.push_back({usual_name(name), std::string(value), xmp_.entries_});
  }

  Xmp& xmp_;
  std::map<std::string, std::string> prefixes_;
  std::exception_ptr failure_;
};

void Xmp::add_packet(Bytes packet) {
  // Some writers put a byte order mark before the packet, or zeros after it.
  packet = packet.substr(0, packet.rfind('>') + 1);
  packet.remove_prefix(std::min(packet.size(), packet.find('<')));
  if (packet.empty()) return;
  // Counted first, since GLib would keep all attributes of an element, however many they are.
  check_count(std::ranges::count_if(packet, [](char mark) { return mark == '<' || mark == '='; }),
              kMostParts, "XMP");
  Parser(*this).parse(packet);
}

std::string_view Xmp::text(std::string_view name) const {
  const auto found = std::ranges::find(properties_, name, &Property::name);
  return found != properties_.end() ? std::string_view(found->value) : std::string_view();
}

std::optional<double> Xmp::number(std::string_view name) const {
  const std::string digits(text(name));
  char* end = nullptr;
  const double value = g_ascii_strtod(digits.c_str(), &end);
  return !digits.empty() && *end == '\0' && std::isfinite(value) ? std::optional(value)
                                                                 : std::nullopt;
}

}  // namespace incgauss::maps
