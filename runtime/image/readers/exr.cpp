// OpenEXR, through the library's C++ interface: its C one cannot read every compression.
extern "C" {
#include "image/bytes.h"
#include "image/raster.h"
#include "image/readers/readers.h"
}

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfPartType.h>
#include <algorithm>
#include <cstring>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

class Stream : public Imf::IStream {
  public:
    explicit Stream(Bytes bytes) : Imf::IStream(""), file(bytes) {}

    bool read(char *data, int size) override {
        const Bytes part = bytes_part(file, position, size);
        if (size < 0 || part.size < static_cast<size_t>(size))
            throw std::out_of_range(CUT_SHORT);
        std::memcpy(data, part.data, part.size);
        position += part.size;
        return position < file.size;
    }

    uint64_t tellg() override { return position; }
    void seekg(uint64_t to) override { position = to; }

  private:
    Bytes file;
    uint64_t position = 0;
};

// Channels of one part of the file: a grey one or R, G and B, and then perhaps alpha.
struct Choice {
    int part = 0;
    std::vector<std::string> names;
    int rank = 0; // the highest is taken
};

std::string lower(std::string text) {
    for (char &letter : text)
        letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return text;
}

// The names of red, green, blue and alpha, as programs spell them.
const char *const spellings[][4] = {
    {"R", "G", "B", "A"}, {"r", "g", "b", "a"}, {"red", "green", "blue", "alpha"}};

// Renderers put each pass in a layer, as in "ViewLayer.Combined.R" and "ViewLayer.Depth.Z". Beside
// the latter may stand "Denoising Depth.Z". "Normal.Z" is no depth at all, and "Mist.Z" is a share
// of fog. Blender's compositor writes "Z.V", under the name that its user gave, in any language.
constexpr int LEAST_DEPTH_RANK = 6;

bool contains(const std::string &name, const char *text) {
    return ("." + lower(name) + ".").find(text) != std::string::npos;
}

int rank_as_depth(const std::string &name, bool is_z) {
    if (lower(name) == "z" || contains(name, ".depth.") || contains(name, ".深度."))
        return LEAST_DEPTH_RANK + 2;
    if (contains(name, "depth"))
        return LEAST_DEPTH_RANK + 1;
    const bool is_in_z = contains(name.substr(0, name.rfind('.') + 1), ".z.");
    return (is_z || is_in_z) && !contains(name, ".mist.") ? LEAST_DEPTH_RANK : 0;
}

// What the file offers if this channel is taken first.
Choice starting_with(const std::string &name, const Imf::ChannelList &all, bool for_depth) {
    const std::string layer = name.substr(0, name.rfind('.') + 1);
    const std::string own = name.substr(layer.size());
    const auto has = [&](const char *other) { return all.findChannel(layer + other) != nullptr; };
    const bool is_z = lower(own) == "z" && !has("X") && !has("x");
    const bool is_alone = ++Imf::ChannelList::ConstIterator(all.begin()) == all.end();
    Choice choice = {0, {name}, own == "Y" && !has("X") && !has("RY") ? 2 : is_alone || is_z};
    const char *alpha = "A";
    for (const auto &color : spellings) {
        if (!is_alone &&
            (own == color[3] || (has(color[0]) && (own == color[1] || own == color[2]))))
            return {};
        if (own == color[0] && has(color[1]) && has(color[2])) {
            const bool is_final = lower(layer).find("combined") != std::string::npos;
            choice = {0, {name, layer + color[1], layer + color[2]}, is_final ? 4 : 3};
            choice.rank = layer.empty() ? 5 : choice.rank;
            alpha = color[3];
        }
    }
    const int depth_rank = for_depth ? rank_as_depth(name, is_z) : 0;
    if (depth_rank > 0)
        return {0, {name}, depth_rank};
    if (choice.rank > 1 && has(alpha) && !for_depth)
        choice.names.push_back(layer + alpha);
    return choice;
}

Choice choose(const Imf::MultiPartInputFile &input, bool for_depth) {
    Choice best;
    for (int part = 0; part < input.parts(); part++) {
        const Imf::Header &header = input.header(part);
        if (header.hasType() && Imf::isDeepData(header.type()))
            continue;
        const Imf::ChannelList &all = header.channels();
        for (auto channel = all.begin(); channel != all.end(); ++channel) {
            const Choice choice = starting_with(channel.name(), all, for_depth);
            const bool is_whole = channel.channel().xSampling * channel.channel().ySampling == 1;
            if (is_whole && choice.rank > best.rank) {
                best = choice;
                best.part = part;
            }
        }
    }
    return best;
}

// A file of one layer is taken for depth whatever its name, unless that is mist.
bool holds_depth(const Imf::MultiPartInputFile &input, const Choice &choice, Error *error) {
    if (choice.rank >= LEAST_DEPTH_RANK)
        return true;
    std::set<std::string> layers;
    for (int part = 0; part < input.parts(); part++) {
        const Imf::ChannelList &all = input.header(part).channels();
        for (auto channel = all.begin(); channel != all.end(); ++channel) {
            const std::string name = channel.name();
            const size_t dot = name.rfind('.');
            layers.insert(dot == std::string::npos ? "(unnamed)" : name.substr(0, dot));
        }
    }
    std::string list;
    for (const std::string &layer : layers)
        list += (list.empty() ? "" : ", ") + layer;
    return (layers.size() <= 1 && !contains(list, ".mist.")) ||
           fail(error,
                "it has no depth: save the renderer's Z pass in it, as a layer named Depth. Its "
                "layers are %s",
                list.c_str());
}

int side(int least, int most) {
    return static_cast<int>(std::min<int64_t>(int64_t{most} - least + 1, INT32_MAX));
}

// The picture is the display window. What is stored may cover less of it, or more.
Image *read_choice(Imf::MultiPartInputFile &input, const Choice &choice, Error *error) {
    const Imath::Box2i shown = input.header(choice.part).displayWindow();
    const Imath::Box2i stored = input.header(choice.part).dataWindow();
    Imath::Box2i both = shown;
    both.extendBy(stored);

    Raster raster{};
    raster.width = side(both.min.x, both.max.x);
    raster.height = side(both.min.y, both.max.y);
    raster.channels = static_cast<int>(choice.names.size());
    raster.kind = SAMPLE_FLOAT;
    raster.sample_bytes = sizeof(float);
    raster.has_matte = true; // OpenEXR's colours are multiplied by alpha
    if (!raster_is_possible(raster, error))
        return nullptr;

    const size_t row = static_cast<size_t>(raster.width) * raster.channels;
    std::vector<float> samples(row * raster.height);
    raster.x_step = raster.channels * sizeof(float);
    raster.y_step = row * sizeof(float);
    Imf::FrameBuffer buffer;
    for (int i = 0; i < raster.channels; i++)
        buffer.insert(choice.names[i], Imf::Slice::Make(Imf::FLOAT, &samples[i], both,
                                                        raster.x_step, raster.y_step));
    Imf::InputPart part(input, choice.part);
    part.setFrameBuffer(buffer);
    part.readPixels(stored.min.y, stored.max.y);

    const Imath::V2i corner = shown.min - both.min;
    raster.data = &samples[corner.y * row + static_cast<size_t>(corner.x) * raster.channels];
    raster.width = side(shown.min.x, shown.max.x);
    raster.height = side(shown.min.y, shown.max.y);
    return raster_to_image(raster, error);
}

size_t after_text(Bytes file, size_t position) {
    while (bytes_number(file, position, 1, false) != 0)
        position++;
    return position + 1;
}

// The library takes as much memory as an attribute claims. Each is a name, a type, a size and a
// value. A zero ends a header, and a second one the headers of a file with several parts.
bool holds_its_attributes(Bytes file) {
    const bool has_parts = bytes_number(file, 4, 4, false) & 0x1000;
    for (size_t at = 8; at < file.size;) {
        if (file.data[at] != 0) {
            at = after_text(file, after_text(file, at));
            at += size_t{4} + bytes_number(file, at, 4, false);
        } else if (!has_parts || bytes_number(file, at + 1, 1, false) == 0) {
            return true;
        } else {
            at++;
        }
    }
    return false;
}

Image *read_file(Bytes file, bool for_depth, Error *error) {
    // The library takes memory by these as it opens a file. Smaller ones get a better message.
    Imf::Header::setMaxImageSize(4 * IMAGE_MAX_SIDE, 4 * IMAGE_MAX_SIDE);
    Imf::Header::setMaxTileSize(IMAGE_MAX_SIDE, IMAGE_MAX_SIDE);
    try {
        if (!holds_its_attributes(file))
            throw std::out_of_range(CUT_SHORT);
        Stream stream(file);
        Imf::MultiPartInputFile input(stream);
        const Choice choice = choose(input, for_depth);
        if (for_depth && !holds_depth(input, choice, error))
            return nullptr;
        if (choice.rank > 0)
            return read_choice(input, choice, error);
        fail(error, "it is an OpenEXR file with deep, chroma or other channels that are not read: "
                    "save it with R, G and B, with Y, or with Z");
    } catch (const std::exception &) {
        fail(error, DAMAGED);
    }
    return nullptr;
}

} // namespace

Image *read_exr(Bytes file, Error *error) { return read_file(file, false, error); }

Image *read_exr_depth(Bytes file, Error *error) { return read_file(file, true, error); }
