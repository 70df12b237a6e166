//! Characters by name or number, as in `&amp;` and `&#38;`.

/// Those of HTML 4, in runs: the first one's code, and the names from there on. A dash stands for none.
#[rustfmt::skip]
const ENTITIES: [(u32, &str); 35] = [
    (0x22, "quot - - - amp apos"),
    (0x3c, "lt - gt"),
    (0xa0, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 \
        sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc \
        Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve \
        Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute \
        acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde \
        ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"),
    (0x152, "OElig oelig"),
    (0x160, "Scaron scaron"),
    (0x178, "Yuml"),
    (0x192, "fnof"),
    (0x2c6, "circ"),
    (0x2dc, "tilde"),
    (0x391, "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau \
        Upsilon Phi Chi Psi Omega"),
    (0x3b1, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma \
        tau upsilon phi chi psi omega"),
    (0x3d1, "thetasym upsih - - - piv"),
    (0x2002, "ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo rsquo sbquo - ldquo \
        rdquo bdquo - dagger Dagger bull - - - hellip"),
    (0x2030, "permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl"),
    (0x20ac, "euro"),
    (0x2111, "image"),
    (0x2118, "weierp - - - real - - - - - trade"),
    (0x2135, "alefsym"),
    (0x2190, "larr uarr rarr darr harr"),
    (0x21b5, "crarr"),
    (0x21d0, "lArr uArr rArr dArr hArr"),
    (0x2200, "forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus - - - - lowast - - radic \
        - - prop infin - ang"),
    (0x2227, "and or cap cup int"),
    (0x2234, "there4"),
    (0x223c, "sim"),
    (0x2245, "cong - - asymp"),
    (0x2260, "ne equiv - - le ge"),
    (0x2282, "sub sup nsub - sube supe"),
    (0x2295, "oplus - otimes"),
    (0x22a5, "perp"),
    (0x22c5, "sdot"),
    (0x2308, "lceil rceil lfloor rfloor"),
    (0x2329, "lang rang"),
    (0x25ca, "loz"),
    (0x2660, "spades - - clubs - hearts diams"),
];

/// Decodes character references and the standard entities, and leaves any other `&` as it stands.
pub(crate) fn decode_entities(text: &str) -> String {
    let character = |name: &str| {
        let code = match name.strip_prefix('#') {
            Some(code) => {
                code.strip_prefix(['x', 'X']).map_or(code.parse(), |hex| u32::from_str_radix(hex, 16)).ok()?
            }
            None => ENTITIES.iter().find_map(|&(first, names)| {
                Some(first + names.split(' ').position(|known| known == name && known != "-")? as u32)
            })?,
        };
        char::from_u32(code).filter(|&c| c != '\0')
    };
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (first, rest) = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)))
            .unwrap_or(('&', piece));
        decoded.push(first);
        decoded.push_str(rest);
    }
    decoded
}
