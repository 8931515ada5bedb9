// SPDX-License-Identifier: MIT
#include "pattern/font.h"

#include "base/error.h"

#include <fmt/core.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#include <cstdlib>
#include <map>
#include <memory>
#include <tuple>

namespace panelkit {
namespace {

using Library = std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)>;
using Face = std::unique_ptr<FT_FaceRec_, decltype(&FT_Done_Face)>;

Library open_library() {
    FT_Library library = nullptr;
    if (FT_Init_FreeType(&library) != 0)
        throw device_error("cannot start FreeType");
    return {library, FT_Done_FreeType};
}

std::vector<std::string> font_folders() {
    if (const char* folder = std::getenv("PANELKIT_FONT_DIR"))
        return {folder};
    // Debian, Yocto, Buildroot and Alpine, Fedora, Arch.
    return {"/usr/share/fonts/truetype/dejavu", "/usr/share/fonts/truetype",
            "/usr/share/fonts/dejavu", "/usr/share/fonts/dejavu-sans-fonts",
            "/usr/share/fonts/TTF"};
}

Face open_face(FT_Library library, bool bold) {
    const char* const file = bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf";
    const auto folders = font_folders();
    for (const auto& folder : folders) {
        FT_Face face = nullptr;
        if (FT_New_Face(library, (folder + "/" + file).c_str(), 0, &face) == 0)
            return {face, FT_Done_Face};
    }
    throw input_error(fmt::format("cannot load the font {} from {}: install fonts-dejavu-core, or "
                                  "set PANELKIT_FONT_DIR to the folder that holds it",
                                  file, folders.front()));
}

Glyph render(FT_Face face, char32_t character, const TextStyle& style) {
    const FT_Int32 target = style.smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO;
    if ((face->size->metrics.y_ppem != style.size_px &&
         FT_Set_Pixel_Sizes(face, 0, std::max(style.size_px, 1)) != 0) ||
        FT_Load_Char(face, character, FT_LOAD_RENDER | target) != 0)
        return {};

    const FT_Bitmap& bitmap = face->glyph->bitmap;
    Glyph glyph{{face->glyph->bitmap_left, -face->glyph->bitmap_top, static_cast<int>(bitmap.width),
                 static_cast<int>(bitmap.rows)},
                static_cast<int>((face->glyph->advance.x + 32) / 64)};
    glyph.coverage.reserve(bitmap.width * bitmap.rows);
    for (int y = 0; y < glyph.box.height; ++y) {
        const unsigned char* row = bitmap.buffer + y * bitmap.pitch;
        if (bitmap.pixel_mode == FT_PIXEL_MODE_GRAY)
            glyph.coverage.insert(glyph.coverage.end(), row, row + bitmap.width);
        else
            for (int x = 0; x < glyph.box.width; ++x)
                glyph.coverage.push_back(row[x / 8] & 0x80 >> x % 8 ? 255 : 0);
    }
    return glyph;
}

} // namespace

const Glyph& find_glyph(char32_t character, const TextStyle& style) {
    static const Library library = open_library();
    static std::map<bool, Face> faces;
    static std::map<std::tuple<char32_t, int, bool, bool>, Glyph> glyphs;

    const std::tuple key{character, style.size_px, style.bold, style.smooth};
    if (const auto found = glyphs.find(key); found != glyphs.end())
        return found->second;
    if (!faces.contains(style.bold))
        faces.emplace(style.bold, open_face(library.get(), style.bold));
    return glyphs[key] = render(faces.at(style.bold).get(), character, style);
}

} // namespace panelkit
