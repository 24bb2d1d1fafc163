package dev.vane.converter.input;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A {@link RandomInput} as libraries take it. What they read counts as progress, and closing leaves the input open. */
final class InputChannel implements SeekableByteChannel {
    private final RandomInput input;
    private long position;

    InputChannel(RandomInput input) {
        this.input = input;
    }

    @Override
    public int read(ByteBuffer target) {
        if (position < 0 || position >= size()) {
            return -1;
        }
        int length = (int) Math.min(target.remaining(), size() - position);
        input.read(target.slice(target.position(), length), position);
        input.passed(length);
        target.position(target.position() + length);
        position += length;
        return length;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long place) {
        position = place;
        return this;
    }

    @Override
    public long size() {
        return input.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
