#include "records/fields.h"

#include <iterator>

namespace s101
{
namespace
{

/// In the order of Tag.
constexpr FieldDefinition annexB[] = {
    {"DSID", "3600;&%/G", "Data Set Identification",
     "RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\\\*DSTC",
     "(b11,b14,7A,A(8),3A,(b11))"},
    {"DSSI", "1600;&   ", "Data Set Structure Information",
     "DCOX!DCOY!DCOZ!CMFX!CMFY!CMFZ!NOIR!NOPN!NOMN!NOCN!NOXN!NOSN!NOFR", "(3b48,10b14)"},
    {"ATCS", "2600;&   ", "Attribute Codes", "*ATCD!ANCD", "(A,b12)"},
    {"ITCS", "2600;&   ", "Information Type Codes", "*ITCD!ITNC", "(A,b12)"},
    {"FTCS", "2600;&   ", "Feature Type Codes", "*FTCD!FTNC", "(A,b12)"},
    {"IACS", "2600;&   ", "Information Association Codes", "*IACD!IANC", "(A,b12)"},
    {"FACS", "2600;&   ", "Feature Association Codes", "*FACD!FANC", "(A,b12)"},
    {"ARCS", "2600;&   ", "Association Role Codes", "*ARCD!ARNC", "(A,b12)"},
    {"CSID", "1100;&   ", "Coordinate Reference System Record Identifier", "RCNM!RCID!NCRC",
     "(b11,b14,b11)"},
    {"CRSH", "1600;&%/G", "Coordinate Reference System Header",
     "CRIX!CRST!CSTY!CRNM!CRSI!CRSS!SCRI", "(3b11,2A,b11,A)"},
    {"CSAX", "2100;&   ", "Coordinate System Axes", "*AXTY!AXUM", "(2b11)"},
    {"VDAT", "1600;&%/G", "Vertical Datum", "DTNM!DTID!DTSR!SCRI", "(2A,b11,A)"},
    {"IRID", "1100;&   ", "Information Type Record Identifier", "RCNM!RCID!NITC!RVER!RUIN",
     "(b11,b14,2b12,b11)"},
    {"PRID", "1100;&   ", "Point Record Identifier", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"},
    {"MRID", "1100;&   ", "Multi Point Record Identifier", "RCNM!RCID!RVER!RUIN",
     "(b11,b14,b12,b11)"},
    {"CRID", "1100;&   ", "Curve Record Identifier", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"},
    {"CCID", "1100;&   ", "Composite Curve Record Identifier", "RCNM!RCID!RVER!RUIN",
     "(b11,b14,b12,b11)"},
    {"SRID", "1100;&   ", "Surface Record Identifier", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"},
    {"FRID", "1100;&   ", "Feature Type Record Identifier", "RCNM!RCID!NFTC!RVER!RUIN",
     "(b11,b14,2b12,b11)"},
    {"ATTR", "2600;&%/G", "Attribute", "*NATC!ATIX!PAIX!ATIN!ATVL", "(3b12,b11,A)"},
    {"INAS", "3600;&%/G", "Information Association",
     "RRNM!RRID!NIAC!NARC!IUIN\\\\*NATC!ATIX!PAIX!ATIN!ATVL", "(b11,b14,2b12,b11,(3b12,b11,A))"},
    {"FASC", "3600;&%/G", "Feature Association",
     "RRNM!RRID!NFAC!NARC!FAUI\\\\*NATC!ATIX!PAIX!ATIN!ATVL", "(b11,b14,2b12,b11,(3b12,b11,A))"},
    {"THAS", "2100;&   ", "Theme Association", "*RRNM!RRID!TAUI", "(b11,b14,b11)"},
    {"FOID", "1100;&   ", "Feature Object Identifier", "AGEN!FIDN!FIDS", "(b12,b14,b12)"},
    {"SPAS", "2100;&   ", "Spatial Association", "*RRNM!RRID!ORNT!SMIN!SMAX!SAUI",
     "(b11,b14,b11,2b14,b11)"},
    {"MASK", "2100;&   ", "Masked Spatial Record", "*RRNM!RRID!MIND!MUIN", "(b11,b14,2b11)"},
    {"C2IT", "1100;&   ", "2-D Integer Coordinate Tuple", "YCOO!XCOO", "(2b24)"},
    {"C3IT", "1100;&   ", "3-D Integer Coordinate Tuple", "VCID!YCOO!XCOO!ZCOO", "(b11,3b24)"},
    {"C2IL", "2100;&   ", "2-D Integer Coordinate List", "*YCOO!XCOO", "(2b24)"},
    {"C3IL", "3100;&   ", "3-D Integer Coordinate List", "VCID\\\\*YCOO!XCOO!ZCOO", "(b11,(3b24))"},
    {"COCC", "1100;&   ", "Coordinate Control", "COUI!COIX!NCOR", "(b11,2b12)"},
    {"PTAS", "2100;&   ", "Point Association", "*RRNM!RRID!TOPI", "(b11,b14,b11)"},
    {"SECC", "1100;&   ", "Segment Control", "SEUI!SEIX!NSEG", "(b11,2b12)"},
    {"SEGH", "1100;&   ", "Segment Header", "INTP", "(b11)"},
    {"CCOC", "1100;&   ", "Curve Component Control", "CCUI!CCIX!NCCO", "(b11,2b12)"},
    {"CUCO", "2100;&   ", "Curve Component", "*RRNM!RRID!ORNT", "(b11,b14,b11)"},
    {"RIAS", "2100;&   ", "Ring Association", "*RRNM!RRID!ORNT!USAG!RAUI", "(b11,b14,3b11)"},
};
static_assert(std::size(annexB) == tagCount);

} // namespace

const FieldDefinition &definitionOf(Tag tag)
{
    return annexB[static_cast<std::size_t>(tag)];
}

} // namespace s101
