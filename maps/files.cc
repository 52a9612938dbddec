#include "maps/files.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::maps {
namespace {

// Takes the error over.
void throw_if(GError* error) {
  if (error == nullptr) return;
  const Owned<GError, g_error_free> owned(error);
  const bool is_gone = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND) != FALSE;
  throw MapError(is_gone ? translate("There is no such file. It may have been moved or renamed.")
                         : error->message);
}

}  // namespace

std::string contents_of(const std::string& path, std::uint64_t most_bytes) {
  const Ref<GFile> file(g_file_new_for_path(path.c_str()));
  GError* error = nullptr;
  const Ref<GFileInfo> info(g_file_query_info(file.get(), "standard::type,standard::size",
                                              G_FILE_QUERY_INFO_NONE, nullptr, &error));
  throw_if(error);
  // Reading a pipe or a device might never end.
  if (g_file_info_get_file_type(info.get()) != G_FILE_TYPE_REGULAR)
    throw MapError(translate("That is not an ordinary file."));
  const std::uint64_t size = g_file_info_get_size(info.get());
  if (most_bytes > kMostFileBytes) check_count(size, kMostFileBytes, translate("bytes"));
  const Ref<GFileInputStream> stream(g_file_read(file.get(), nullptr, &error));
  throw_if(error);
  std::string contents(std::min(size, most_bytes), '\0');
  gsize count = 0;
  g_input_stream_read_all(G_INPUT_STREAM(stream.get()), contents.data(), contents.size(), &count,
                          nullptr, &error);
  throw_if(error);
  contents.resize(count);
  return contents;
}

TemporaryFile::TemporaryFile(Bytes contents, const char* extension) {
  GError* error = nullptr;
  GFileIOStream* opened = nullptr;
  const Ref<GFile> file(
      g_file_new_tmp(format("incgauss-XXXXXX.%s", extension).c_str(), &opened, &error));
  const Ref<GFileIOStream> stream(opened);
  throw_if(error);
  path_ = g_file_peek_path(file.get());
  if (g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(opened)), contents.data(),
                                contents.size(), nullptr, nullptr, &error) != FALSE)
    g_io_stream_close(G_IO_STREAM(opened), nullptr, &error);
  if (error != nullptr) g_unlink(path_.c_str());
  throw_if(error);
}

TemporaryFile::~TemporaryFile() { g_unlink(path_.c_str()); }

}  // namespace incgauss::maps
