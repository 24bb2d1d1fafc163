package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.run.Job;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.zip.CRC32C;

/** A mapped file in the container of {@link ContainerLayout}, whose header, section table and footer have been checked. */
final class Container implements AutoCloseable {
    private static final int PIECE_BYTES = 1 << 13;

    private record Section(long id, long offset, long length, long firstBlock) {}

    /** Looks at a part of a section right after its checksum, while that part is in the cache. */
    @FunctionalInterface
    interface BlockCheck {
        void check(long sectionId, long fromByte, long toByte);
    }

    private final Path path;
    private final FileStamp stamp;
    private final MappedFile file;
    private final ByteBuffer header;
    private final List<Section> sections = new ArrayList<>();
    private final IntArray checksums;
    private final BitSet passed = new BitSet();
    private boolean closed;

    /** Maps the file and hands it to {@code reader}; unmaps it again if either refuses it. */
    static <T> T open(Path path, FileKind kind, Function<Container, T> reader) {
        FileStamp stamp = FileStamp.of(path);
        MappedFile file = MappedFile.open(path);
        try {
            return reader.apply(new Container(path, kind, file, stamp));
        } catch (RuntimeException | Error failure) {
            file.close();
            stamp.requireUnchanged();
            throw failure;
        }
    }

    private Container(Path path, FileKind kind, MappedFile file, FileStamp stamp) {
        this.path = path;
        this.stamp = stamp;
        this.file = file;
        byte[] page = new byte[ContainerLayout.PAGE];
        file.bytes().copyTo(0, page, 0, (int) Math.min(page.length, file.bytes().length()));
        header = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
        checkHeader(kind, page);
        checkFooter();
        checksums = readTables();
    }

    private void checkHeader(FileKind kind, byte[] page) {
        FileKind found = FileKind.ofMagic(page).orElse(null);
        if (found == null) {
            throw JobException.badInput(path + ": not a Vane " + kind.noun() + " file; make one with 'vane "
                    + (kind == FileKind.GRAPH ? "convert'" : "orient -o'"));
        }
        if (found != kind) {
            throw JobException.badInput(path + ": a " + found.noun() + " file, where a " + kind.noun() + " is needed");
        }
        if (fileLength() < ContainerLayout.PAGE + ContainerLayout.FOOTER_BYTES) {
            throw damaged("it is cut short at " + fileLength() + " bytes");
        }
        if (header.getInt(ContainerLayout.HEADER_CRC_AT)
                != ContainerLayout.crc32c(ByteBuffer.wrap(page, 0, ContainerLayout.HEADER_CRC_AT))) {
            throw damaged("the header's checksum does not match");
        }
        if (version() > kind.version()) {
            throw JobException.badInput(path + ": format version " + version() + " is too new; this Vane reads up to "
                    + kind.version() + ", so upgrade it");
        }
        if (version() < 1) {
            throw damaged("there is no format version " + version());
        }
    }

    private void checkFooter() {
        long declared = header.getLong(ContainerLayout.FILE_LENGTH_AT);
        if (declared != fileLength()) {
            throw damaged("it is " + (fileLength() < declared ? "cut short" : "too long") + ", with " + fileLength()
                    + " bytes instead of " + declared);
        }
        long footer = declared - ContainerLayout.FOOTER_BYTES;
        if (file.bytes().getLong(footer) != ContainerLayout.FOOTER_MAGIC
                || file.bytes().getLong(footer + 8) != declared) {
            throw damaged("the footer at offset " + footer + " is missing");
        }
    }

    private IntArray readTables() {
        int count = header.getInt(ContainerLayout.SECTION_COUNT_AT);
        if (count < 0 || count > ContainerLayout.MAX_SECTIONS) {
            throw damaged("it claims " + count + " sections");
        }
        long end = ContainerLayout.PAGE;
        long blocks = 0;
        for (int index = 0; index < count; index++) {
            int entry = ContainerLayout.SECTIONS_AT + index * ContainerLayout.SECTION_ENTRY_BYTES;
            long length = header.getLong(entry + 2 * Long.BYTES);
            if (header.getLong(entry + Long.BYTES) != end || length < 0 || length > fileLength() - end) {
                throw damaged("entry " + index + " of the section table does not fit the file");
            }
            sections.add(new Section(header.getLong(entry), end, length, blocks));
            end += ContainerLayout.padded(length);
            blocks += ContainerLayout.blocksIn(length);
        }
        if (end + blocks * Integer.BYTES + ContainerLayout.FOOTER_BYTES != fileLength()) {
            throw damaged("the sections do not add up to its length");
        }
        IntArray table = file.bytes().ints(end, blocks);
        if (header.getInt(ContainerLayout.CHECKSUMS_CRC_AT) != crc32c(end, table.byteSize())) {
            throw damaged("the checksum table at offset " + end + " does not match its own checksum");
        }
        return table;
    }

    int version() {
        return header.getInt(ContainerLayout.VERSION_AT);
    }

    long fileLength() {
        return file.bytes().length();
    }

    ContentHash hash() {
        return ContentHash.read(header, ContainerLayout.HASH_AT);
    }

    long field(int index) {
        return header.getLong(ContainerLayout.FIELDS_AT + index * Long.BYTES);
    }

    long field(int index, String what, long max) {
        long value = field(index);
        if (value < 0 || value > max) {
            throw damaged(what + " is " + value + ", outside 0 to " + max);
        }
        return value;
    }

    ByteArray section(int id) {
        requireOpen();
        for (Section section : sections) {
            if (section.id() == id) {
                return file.bytes().slice(section.offset(), section.length());
            }
        }
        throw damaged("section " + id + " is missing");
    }

    ByteArray section(int id, long expectedLength) {
        ByteArray bytes = section(id);
        if (bytes.length() != expectedLength) {
            throw damaged("section " + id + " has " + bytes.length() + " bytes instead of " + expectedLength);
        }
        return bytes;
    }

    BitArray bits(int id, long count) {
        BitArray bits = section(id, BitArray.bytesFor(count)).bits(0, count);
        if (bits.count(count, bits.wordCount() * Long.SIZE) != 0) {
            throw damaged("section " + id + " has bits set past its end");
        }
        return bits;
    }

    /** Checks every block of every section, in parallel and in file order. */
    void checkBlocks(Job job, BlockCheck content) {
        checkBlocks(job, id -> true, content);
    }

    /** The same for some sections. A block that has passed is not read again. */
    void checkBlocks(Job job, LongPredicate sectionIds, BlockCheck content) {
        requireOpen();
        job.progress().phase("checking the file", checksums.length());
        for (Section section : sections) {
            long length = sectionIds.test(section.id()) ? ContainerLayout.padded(section.length()) : 0;
            job.workers().forRanges(length, ContainerLayout.BLOCK, (worker, from, to) -> {
                checkBlock(section, from, content);
                job.progress().advance(1);
            });
        }
    }

    /** Checks the blocks that begin in a range of a section's bytes. Any thread may call it. */
    void checkBlocks(int sectionId, long fromByte, long toByte, BlockCheck content) {
        for (Section section : sections) {
            long from = ContainerLayout.blocksIn(fromByte) * ContainerLayout.BLOCK;
            for (; section.id() == sectionId && from < toByte; from += ContainerLayout.BLOCK) {
                checkBlock(section, from, content);
            }
        }
    }

    private void checkBlock(Section section, long from, BlockCheck content) {
        long block = section.firstBlock() + from / ContainerLayout.BLOCK;
        synchronized (passed) {
            if (passed.get(Math.toIntExact(block))) {
                return;
            }
        }
        long to = Math.min(from + ContainerLayout.BLOCK, ContainerLayout.padded(section.length()));
        file.approach(file.bytes(), section.offset() + from);
        if (crc32c(section.offset() + from, to - from) != checksums.get(block)) {
            throw damaged("the checksum of the block at offset " + (section.offset() + from) + " is wrong");
        }
        content.check(section.id(), from, Math.min(to, section.length()));
        synchronized (passed) {
            passed.set((int) block);
        }
    }

    boolean isChecked() {
        synchronized (passed) {
            return passed.cardinality() == checksums.length();
        }
    }

    /** Works on small copies: the JVM survives a fault of the mapping while it copies, but not inside its CRC32C. */
    private int crc32c(long offset, long length) {
        CRC32C crc = new CRC32C();
        byte[] piece = new byte[(int) Math.min(PIECE_BYTES, length)];
        for (long done = 0; done < length; done += piece.length) {
            int count = (int) Math.min(piece.length, length - done);
            file.bytes().copyTo(offset + done, piece, 0, count);
            crc.update(piece, 0, count);
        }
        return (int) crc.getValue();
    }

    /** Throws if the file was written to since it was opened, so that nothing read from it can be trusted. */
    void requireUnchanged() {
        stamp.requireUnchanged();
    }

    /** Throws once the file is unmapped, where any access would kill the JVM. */
    void requireOpen() {
        file.requireOpen();
    }

    MappedFile mapping() {
        return file;
    }

    Path path() {
        return path;
    }

    JobException damaged(String finding) {
        return JobException.damaged(path, finding);
    }

    /** Throws if the file has changed, which also explains any failure that is already under way. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            file.close();
            requireUnchanged();
        }
    }

    WeightUnit weightUnit(int index) {
        if (field(index) < -WeightUnit.MAX_EXPONENT || field(index) > WeightUnit.MAX_EXPONENT) {
            throw damaged("the unit of its weights is ten to the power " + field(index));
        }
        return new WeightUnit((int) field(index));
    }
}
