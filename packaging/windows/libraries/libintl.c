/* GLib insists on a libintl. This one translates nothing. */
#define LC_MESSAGES 1729
const char* gettext(const char* text) { return text; }
const char* dgettext(const char* domain, const char* text) { return text; }
const char* dcgettext(const char* domain, const char* text, int category) { return text; }
const char* ngettext(const char* one, const char* many, unsigned long count) {
  return count == 1 ? one : many;
}
const char* dngettext(const char* domain, const char* one, const char* many, unsigned long count) {
  return ngettext(one, many, count);
}
const char* textdomain(const char* domain) { return "messages"; }
const char* bindtextdomain(const char* domain, const char* folder) { return folder; }
const char* bind_textdomain_codeset(const char* domain, const char* codeset) { return codeset; }
