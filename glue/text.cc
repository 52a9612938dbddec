#include "glue/text.h"

#ifdef INCGAUSS_LOCALE_DIR
#include <libintl.h>
#endif

#include <cstdarg>
#include <new>

#include "glue/owned.h"

namespace incgauss {

const char* translate(const char* text) {
#ifdef INCGAUSS_LOCALE_DIR
  [[maybe_unused]] static const bool kBound =
      bindtextdomain(kTextDomain, INCGAUSS_LOCALE_DIR) != nullptr &&
      bind_textdomain_codeset(kTextDomain, "UTF-8") != nullptr;
#endif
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
