#include "glue/text.h"

#include <cstdarg>
#include <new>

#include "glue/installed.h"

#ifdef _WIN32
// Its header would also put libintl's printf and setlocale in the place of the C library's.
extern "C" char* libintl_bindtextdomain(const char* domain, const char* folder);
extern "C" char* libintl_bind_textdomain_codeset(const char* domain, const char* codeset);
#else
#include <libintl.h>
#endif

namespace incgauss {
namespace {

bool bind_catalogues() {
#ifdef _WIN32
  // With a wide path, libintl 0.21 finds nothing once it has looked for another program's texts.
  const Allocated<char> folder(g_win32_locale_filename_from_utf8(catalogue_folder().c_str()));
  return folder && libintl_bindtextdomain(kTextDomain, folder.get()) != nullptr &&
         libintl_bind_textdomain_codeset(kTextDomain, "UTF-8") != nullptr;
#else
  return bindtextdomain(kTextDomain, catalogue_folder().c_str()) != nullptr &&
         bind_textdomain_codeset(kTextDomain, "UTF-8") != nullptr;
#endif
}

}  // namespace

std::string catalogue_folder() { return users_or_systems("incgauss/locale", INCGAUSS_LOCALE_DIR); }

const char* translate(const char* text) {
  [[maybe_unused]] static const bool kBound = bind_catalogues();
  return g_dgettext(kTextDomain, text);
}

std::string format(const char* pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  const Allocated<char> text(g_strdup_vprintf(pattern, arguments));
  va_end(arguments);
  return text.get();
}

const char* cause_of(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return translate("There is not enough memory for the blur.");
}

}  // namespace incgauss
