//! Arrow's files and streams, which Feather is too.
//!
//! The buffers of the wanted columns are read and expanded here, within the limits, and Arrow's own decoder gets a batch
//! of only those. It would take a size on trust, and needs a C library for zstd.

use std::collections::HashMap;
use std::sync::Arc;

use arrow_array::ArrayRef;
use arrow_buffer::{Buffer, MutableBuffer};
use arrow_ipc::{self as ipc, CompressionType, MetadataVersion};
use arrow_schema::{DataType, SchemaRef, UnionMode};
use flatbuffers::{FlatBufferBuilder, WIPOffset};

use super::source::Source;
use crate::error::{Fault, Parse};
use crate::input::compression::Kind;
use crate::table::frame::{Column, Frame, Parts};

const FILE_MARK: &[u8] = b"ARROW1";
/// What stands before a message's length.
const CONTINUATION: u32 = u32::MAX;
const ALIGNMENT: usize = 64;

type Dictionaries = HashMap<i64, ArrayRef>;

struct Message {
    header: Vec<u8>,
    /// The offset at which the message's body starts.
    body: u64,
}

struct File {
    source: Source,
    schema: SchemaRef,
    /// The places of the fields that are columns.
    fields: Vec<usize>,
    /// The batches, each with the dictionaries as they stand at it.
    batches: Vec<(Message, Dictionaries)>,
    lengths: Vec<usize>,
}

pub(super) fn open(source: Source) -> Parse<Frame> {
    let (schema, messages) =
        if source.read(0, 6)? == FILE_MARK { of_file(&source)? } else { of_stream(&source)? };
    let mut dictionaries = Dictionaries::new();
    let mut batches = Vec::new();
    let mut rows = Vec::new();
    for message in messages {
        let header = message.parsed(&source)?;
        if let Some(dictionary) = header.header_as_dictionary_batch() {
            let data = dictionary.data().ok_or_else(|| source.damaged("a dictionary has no values"))?;
            let mut builder = FlatBufferBuilder::new();
            let (data, body) = unpacked(&source, &message, data, |_| true, &mut builder)?;
            let arguments = ipc::DictionaryBatchArgs {
                id: dictionary.id(),
                data: Some(data),
                isDelta: dictionary.isDelta(),
            };
            let root = ipc::DictionaryBatch::create(&mut builder, &arguments);
            builder.finish(root, None);
            let plain =
                source.decoded(|| flatbuffers::root::<ipc::DictionaryBatch>(builder.finished_data()))?;
            source.decoded(|| {
                ipc::reader::read_dictionary(&body, plain, &schema, &mut dictionaries, &header.version())
            })?;
            if dictionary.isDelta() {
                source.spend(
                    dictionaries
                        .get(&dictionary.id())
                        .map_or(0, |values| values.get_array_memory_size() as u64),
                )?;
            }
        } else if let Some(batch) = header.header_as_record_batch() {
            rows.push(batch.length());
            source.spend(64 * dictionaries.len() as u64)?;
            batches.push((message, dictionaries.clone()));
        }
    }
    let lengths = source.checked_lengths(rows.into_iter())?;
    Ok(Frame::of_schema(&schema.clone(), |fields| File { source, schema, fields, batches, lengths }))
}

fn word(source: &Source, start: u64) -> Parse<u32> {
    Ok(source.read(start, 4)?.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)))
}

fn schema_of(source: &Source, schema: Option<ipc::Schema>) -> Parse<SchemaRef> {
    let schema = schema.ok_or_else(|| source.damaged("it has no schema"))?;
    if !schema.endianness().equals_to_target_endianness() {
        return Err(Fault::new("Arrow files of another byte order are not read"));
    }
    Ok(source.decoded(|| ipc::convert::try_fb_to_schema(schema))?.into())
}

/// A file's footer lists its messages.
fn of_file(source: &Source) -> Parse<(SchemaRef, Vec<Message>)> {
    let end = source.len.saturating_sub(4 + FILE_MARK.len() as u64);
    if source.read(end + 4, FILE_MARK.len() as u64)? != FILE_MARK {
        return Err(source.damaged("it does not end in ARROW1"));
    }
    let len = u64::from(word(source, end)?);
    let bytes = source.read(end.wrapping_sub(len), len)?;
    let footer = source.decoded(|| ipc::root_as_footer(&bytes))?;
    let blocks = [footer.dictionaries(), footer.recordBatches()].into_iter().flatten().flatten();
    let messages = blocks.filter_map(|block| Message::at(source, block.offset() as u64).transpose());
    Ok((schema_of(source, footer.schema())?, messages.collect::<Parse<_>>()?))
}

fn of_stream(source: &Source) -> Parse<(SchemaRef, Vec<Message>)> {
    let mut messages = Vec::new();
    let mut start = 0;
    while start != source.len
        && let Some(message) = Message::at(source, start)?
    {
        let len =
            u64::try_from(message.parsed(source)?.bodyLength()).map_err(|error| source.damaged(error))?;
        start = message.body + len;
        messages.push(message);
    }
    let first = messages.first().map(|first| first.parsed(source)).transpose()?;
    Ok((schema_of(source, first.and_then(|first| first.header_as_schema()))?, messages))
}

impl Message {
    /// `None` at the mark that ends a stream.
    fn at(source: &Source, start: u64) -> Parse<Option<Self>> {
        let start = if word(source, start)? == CONTINUATION { start + 4 } else { start };
        let len = u64::from(word(source, start)?);
        let header = source.read(start + 4, len)?;
        // A footer may list one message again and again.
        source.spend(len)?;
        Ok((len > 0).then_some(Self { header, body: start + 4 + len }))
    }

    fn parsed(&self, source: &Source) -> Parse<ipc::Message<'_>> {
        source.decoded(|| ipc::root_as_message(&self.header))
    }
}

impl Parts for File {
    fn lengths(&self) -> Vec<usize> {
        self.lengths.clone()
    }

    fn read(&self, part: usize, columns: &[usize], most_rows: usize) -> Parse<Vec<Arc<Column>>> {
        let (source, (message, dictionaries)) = (&self.source, &self.batches[part]);
        let header = message.parsed(source)?;
        let batch = header.header_as_record_batch().ok_or_else(|| source.damaged("a batch has no header"))?;
        let wanted: Vec<usize> = columns.iter().map(|&column| self.fields[column]).collect();
        let mut variable_counts = batch.variadicBufferCounts().into_iter().flatten();
        let mut end: usize = 0;
        let mut end_of = |kind| {
            end = end.saturating_add(buffers_of(kind, header.version(), &mut variable_counts));
            end
        };
        let ends: Vec<usize> = self.schema.fields().iter().map(|field| end_of(field.data_type())).collect();
        let is_wanted = |buffer: usize| wanted.contains(&ends.partition_point(|&end| end <= buffer));

        let mut builder = FlatBufferBuilder::new();
        let (root, body) = unpacked(source, message, batch, is_wanted, &mut builder)?;
        builder.finish(root, None);
        let plain = source.decoded(|| flatbuffers::root::<ipc::RecordBatch>(builder.finished_data()))?;
        let schema = self.schema.clone();
        let read = source.decoded(|| {
            ipc::reader::read_record_batch(
                &body,
                plain,
                schema,
                dictionaries,
                Some(&wanted),
                &header.version(),
            )
        })?;
        Ok(read
            .columns()
            .iter()
            .map(|array| Column::of_arrow(&array.slice(0, most_rows.min(array.len()))).into())
            .collect())
    }
}

/// How many buffers a field of this type has. Those of string views vary, and the batch has their `counts`.
fn buffers_of(kind: &DataType, version: MetadataVersion, counts: &mut dyn Iterator<Item = i64>) -> usize {
    let (own, children): (usize, Vec<_>) = match kind {
        DataType::Null => (0, Vec::new()),
        DataType::Utf8View | DataType::BinaryView => {
            (2 + counts.next().unwrap_or(0) as u32 as usize, Vec::new())
        }
        DataType::Utf8 | DataType::LargeUtf8 | DataType::Binary | DataType::LargeBinary => (3, Vec::new()),
        DataType::List(child) | DataType::LargeList(child) | DataType::Map(child, _) => (2, vec![child]),
        DataType::ListView(child) | DataType::LargeListView(child) => (3, vec![child]),
        DataType::FixedSizeList(child, _) => (1, vec![child]),
        DataType::Struct(children) => (1, children.iter().collect()),
        DataType::RunEndEncoded(ends, values) => (0, vec![ends, values]),
        DataType::Union(children, mode) => (
            1 + usize::from(*mode == UnionMode::Dense) + usize::from(version < MetadataVersion::V5),
            children.iter().map(|(_, child)| child).collect(),
        ),
        _ => (2, Vec::new()),
    };
    children
        .into_iter()
        .fold(own, |sum, child| sum.saturating_add(buffers_of(child.data_type(), version, counts)))
}

/// The same batch without compression, and its body. The buffers that are not wanted are empty.
fn unpacked<'b>(
    source: &Source,
    message: &Message,
    batch: ipc::RecordBatch,
    is_wanted: impl Fn(usize) -> bool,
    builder: &mut FlatBufferBuilder<'b>,
) -> Parse<(WIPOffset<ipc::RecordBatch<'b>>, Buffer)> {
    let mut body = MutableBuffer::new(0);
    let mut buffers = Vec::new();
    for (number, buffer) in batch.buffers().into_iter().flatten().enumerate() {
        let start = message.body.saturating_add(buffer.offset() as u64);
        let stored = if is_wanted(number) { source.read(start, buffer.length() as u64)? } else { Vec::new() };
        source.spend(stored.len() as u64)?;
        let bytes = match batch.compression() {
            Some(compression) if !stored.is_empty() => expanded(source, &stored, compression.codec())?,
            _ => stored,
        };
        buffers.push(ipc::Buffer::new(body.len() as i64, bytes.len() as i64));
        body.extend_from_slice(&bytes);
        body.resize(body.len().next_multiple_of(ALIGNMENT), 0);
    }
    let nodes: Vec<ipc::FieldNode> = batch.nodes().into_iter().flatten().copied().collect();
    let counts: Vec<i64> = batch.variadicBufferCounts().into_iter().flatten().collect();
    let arguments = ipc::RecordBatchArgs {
        length: batch.length(),
        nodes: Some(builder.create_vector(&nodes)),
        buffers: Some(builder.create_vector(&buffers)),
        compression: None,
        variadicBufferCounts: Some(builder.create_vector(&counts)),
    };
    Ok((ipc::RecordBatch::create(builder, &arguments), body.into()))
}

/// A buffer starts with its expanded length, or with -1 if it was left as it is.
fn expanded(source: &Source, stored: &[u8], codec: CompressionType) -> Parse<Vec<u8>> {
    let (len, packed) = stored.split_first_chunk().ok_or_else(|| source.damaged("a buffer has no length"))?;
    let mut bytes = Vec::new();
    match (i64::from_le_bytes(*len), codec) {
        (-1, _) => return Ok(packed.into()),
        (0, _) => {}
        (_, CompressionType::ZSTD) => source.expand(Kind::Zstd, packed, &mut bytes)?,
        _ => source.drain(lz4_flex::frame::FrameDecoder::new(packed), &mut bytes)?,
    }
    if bytes.len() as i64 == i64::from_le_bytes(*len) {
        Ok(bytes)
    } else {
        Err(source.damaged("a buffer has another length than it claims"))
    }
}
