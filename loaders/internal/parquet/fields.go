package parquet

// The numbers of fields and of the values of enumerations, from parquet.thrift.

// FileMetaData.
const (
	fileSchema    = 2
	fileRows      = 3
	fileRowGroups = 4
	fileKeyValues = 5
)

// KeyValue.
const (
	pairKey   = 1
	pairValue = 2
)

// SchemaElement.
const (
	elementType       = 1
	elementLength     = 2
	elementRepetition = 3
	elementName       = 4
	elementChildren   = 5
	elementConverted  = 6
	elementScale      = 7
	elementLogical    = 10
)

// FieldRepetitionType.
const (
	optional = 1
	repeated = 2
)

// ConvertedType.
const (
	convertedDecimal         = 5
	convertedDate            = 6
	convertedTimeMillis      = 7
	convertedTimeMicros      = 8
	convertedTimestampMillis = 9
	convertedTimestampMicros = 10
	convertedUint8           = 11
	convertedUint64          = 14
)

// LogicalType, and the fields of its members.
const (
	logicalDecimal   = 5
	logicalDate      = 6
	logicalTime      = 7
	logicalTimestamp = 8
	logicalInteger   = 10
	logicalUUID      = 14
	logicalFloat16   = 15

	decimalScale  = 1
	timeUnit      = 2
	integerSigned = 2
)

// TimeUnit.
const (
	unitMillis = 1
	unitMicros = 2
	unitNanos  = 3
)

// RowGroup, ColumnChunk and ColumnMetaData.
const (
	groupColumns = 1
	groupRows    = 3

	chunkMetadata = 3

	chunkCodec            = 4
	chunkUnpackedSize     = 6
	chunkPackedSize       = 7
	chunkDataOffset       = 9
	chunkDictionaryOffset = 11
)

// CompressionCodec.
const (
	codecNone   = 0
	codecSnappy = 1
	codecGzip   = 2
	codecBrotli = 4
	codecLZ4    = 5
	codecZstd   = 6
	codecRawLZ4 = 7
)

// PageHeader.
const (
	pageType             = 1
	pageUnpackedSize     = 2
	pagePackedSize       = 3
	pageDataHeader       = 5
	pageDictionaryHeader = 7
	pageDataHeaderV2     = 8
)

// PageType.
const (
	dataPage       = 0
	dictionaryPage = 2
	dataPageV2     = 3
)

// DataPageHeader and DataPageHeaderV2. Every kind of page has its count of values first.
const (
	pageValues   = 1
	dataEncoding = 2

	v2Encoding        = 4
	v2DefinitionsSize = 5
	v2RepetitionsSize = 6
	v2IsPacked        = 7
)
