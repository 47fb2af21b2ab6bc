//! gzip and xz. A file's name decides how it is written, and its first bytes decide how it is read.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;
use lzma_rust2::{XzOptions, XzReader, XzWriter};

use crate::{Input, peek, read_all};

/// The most zero bytes that may follow the end of a gzip file.
const MOST_PADDING_BYTES: u64 = 64 << 20;
/// So many bytes at the start of a file are enough to tell how it is compressed.
const SIGNATURE_BYTES: u64 = 6;
/// The memory that an xz file may ask for. The strongest preset needs a quarter of it.
const XZ_MEMORY_KIB: u32 = 256 << 10;
/// One of the quick presets, as a formula may have gigabytes.
const XZ_PRESET: u32 = 2;

/// How a file is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Compression {
    None,
    Gzip,
    Xz,
}

impl Compression {
    /// The compression that a file's name asks for, and the name without its `.gz` or `.xz`.
    pub fn of(path: &Path) -> (Self, PathBuf) {
        match path.extension().and_then(|ending| ending.to_str()) {
            Some("gz") => (Self::Gzip, path.with_extension("")),
            Some("xz") => (Self::Xz, path.with_extension("")),
            _ => (Self::None, path.to_owned()),
        }
    }

    /// Compresses what `content` writes. The same content always gives the same bytes.
    pub fn write(
        self,
        out: &mut dyn Write,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Self::None => write_buffered(out, content)?.flush(),
            Self::Gzip => {
                let encoder = GzEncoder::new(out, flate2::Compression::default());
                write_buffered(encoder, content)?.finish()?.flush()
            }
            Self::Xz => {
                let encoder = XzWriter::new(out, XzOptions::with_preset(XZ_PRESET))?;
                write_buffered(encoder, content)?.finish()?.flush()
            }
        }
    }
}

/// Lets `content` write to `out` through a buffer, and returns `out` once it has all the bytes.
fn write_buffered<W: Write>(out: W, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<W> {
    let mut out = BufWriter::new(out);
    content(&mut out)?;
    Ok(out.into_inner()?)
}

/// An input, unpacked if it is compressed.
pub fn decompressed<'a>(input: impl BufRead + 'a) -> io::Result<Input<'a>> {
    let (signature, input) = peek(input, SIGNATURE_BYTES)?;
    match signature[..] {
        [0x1f, 0x8b, ..] => Ok(unpacked(GzipMembers { current: Some(GzDecoder::new(input)) })),
        [0xfd, b'7', b'z', b'X', b'Z', 0] => {
            let allow_several_streams = true;
            Ok(unpacked(XzReader::new_mem_limit(input, allow_several_streams, XZ_MEMORY_KIB)))
        }
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A'] => Err(unsupported("bzip2")),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Err(unsupported("zstd")),
        _ => Ok(input),
    }
}

fn unpacked<'a>(decoder: impl Read + 'a) -> Input<'a> {
    Box::new(BufReader::new(ExplainedErrors { decoder }))
}

fn unsupported(format: &str) -> io::Error {
    io::Error::other(format!("it is compressed with {format}: unpack it first"))
}

/// Reads the members of a gzip file, one after another.
struct GzipMembers<R> {
    /// The member that is being read, or `None` after the last.
    current: Option<GzDecoder<R>>,
}

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let length = member.read(bytes)?;
            if length > 0 || bytes.is_empty() {
                return Ok(length);
            }
            if has_another_member(member.get_mut())? {
                self.current = self.current.take().map(|ended| GzDecoder::new(ended.into_inner()));
            } else {
                self.current = None;
            }
        }
        Ok(0)
    }
}

/// Whether another member follows the one that has just ended.
/// Only zeros may follow the last member: a tape or `dd` leaves those.
fn has_another_member(rest: &mut impl BufRead) -> io::Result<bool> {
    if rest.fill_buf()?.first().is_some_and(|&byte| byte != 0) {
        return Ok(true);
    }
    let padding = read_all(rest, MOST_PADDING_BYTES)?;
    if padding.iter().any(|&byte| byte != 0) {
        return Err(io::Error::other("there is more after its end"));
    }
    Ok(false)
}

/// A decoder whose errors say that they are about compressed data.
struct ExplainedErrors<R> {
    decoder: R,
}

impl<R: Read> Read for ExplainedErrors<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let damaged = |error| io::Error::other(format!("the compressed data is cut off or damaged: {error}"));
        self.decoder.read(bytes).map_err(damaged)
    }
}
