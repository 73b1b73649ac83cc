//! The character that a reader sees, where a font reports another code point for its glyph.

/// Stands for a glyph whose character is not known.
pub const UNREADABLE: char = char::REPLACEMENT_CHARACTER;
/// Stands for any glyph of a symbol font that is not known to be a tick.
pub const SYMBOL: char = '•';
pub const TICK: char = '√';

/// The ideographs that share their glyphs with the Kangxi radicals, from U+2F00 on.
const KANGXI: &str = "\
    一丨丶丿乙亅二亠人儿入八冂冖冫几凵刀力勹匕匚匸十卜卩厂厶又口囗土士夂夊夕大女子宀寸小尢尸屮山巛工己巾\
    干幺广廴廾弋弓彐彡彳心戈户手支攴文斗斤方无日曰月木欠止歹殳毋比毛氏气水火爪父爻爿片牙牛犬玄玉瓜瓦甘生\
    用田疋疒癶白皮皿目矛矢石示禸禾穴立竹米糸缶网羊羽老而耒耳聿肉臣自至臼舌舛舟艮色艸虍虫血行衣襾見角言谷\
    豆豕豸貝赤走足身車辛辰辵邑酉釆里金長門阜隶隹雨靑非面革韋韭音頁風飛食首香馬骨高髟鬥鬯鬲鬼魚鳥鹵鹿麥麻\
    黃黍黑黹黽鼎鼓鼠鼻齊齒龍龜龠";
/// The ideographs that the compatibility ideographs repeat, from U+F900 on.
const COMPATIBLE: &str = "\
    豈更車賈滑串句龜龜契金喇奈懶癩羅蘿螺裸邏樂洛烙珞落酪駱亂卵欄爛蘭鸞嵐濫藍襤拉臘蠟廊朗浪狼郎來冷勞擄櫓\
    爐盧老蘆虜路露魯鷺碌祿綠菉錄鹿論壟弄籠聾牢磊賂雷壘屢樓淚漏累縷陋勒肋凜凌稜綾菱陵讀拏樂諾丹寧怒率異北\
    磻便復不泌數索參塞省葉說殺辰沈拾若掠略亮兩凉梁糧良諒量勵呂女廬旅濾礪閭驪麗黎力曆歷轢年憐戀撚漣煉璉秊\
    練聯輦蓮連鍊列劣咽烈裂說廉念捻殮簾獵令囹寧嶺怜玲瑩羚聆鈴零靈領例禮醴隸惡了僚寮尿料樂燎療蓼遼龍暈阮劉\
    杻柳流溜琉留硫紐類六戮陸倫崙淪輪律慄栗率隆利吏履易李梨泥理痢罹裏裡里離匿溺吝燐璘藺隣鱗麟林淋臨立笠粒\
    狀炙識什茶刺切度拓糖宅洞暴輻行降見廓兀嗀﨎﨏塚﨑晴﨓﨔凞猪益礼神祥福靖精羽﨟蘒﨡諸﨣﨤逸都﨧﨨﨩飯飼\
    館鶴郞隷侮僧免勉勤卑喝嘆器塀墨層屮悔慨憎懲敏既暑梅海渚漢煮爫琢碑社祉祈祐祖祝禍禎穀突節練縉繁署者臭艹\
    艹著褐視謁謹賓贈辶逸難響頻恵𤋮舘";
/// The supplementary radicals that are whole characters, each followed by that character.
const RADICALS: &str = "⺟母⺠民⻁虎⻄西⻅见⻆角⻉贝⻋车⻑長⻓长⻔门⻘青⻙韦⻚页⻛风⻜飞⻝食⻢马⻣骨⻤鬼⻥鱼⻦鸟⻧卤⻨麦⻩黄\
    ⻪黾⻫斉⻬齐⻭歯⻮齿⻯竜⻰龙⻲亀⻳龟";

/// Whether the character may be a symbol font's code for something else, so that the font's name is needed.
pub fn depends_on_font(reported: Option<char>) -> bool {
    reported.is_none_or(|character| matches!(character, 'ü' | 'þ' | 'Ö' | 'P' | 'R' | '\0' | UNREADABLE))
}

pub fn in_font(reported: Option<char>, font_name: &str) -> char {
    let name = font_name.to_ascii_lowercase();
    let is_symbolic = name.contains("dings") || name.contains("dingbats") || name.starts_with("symbol");
    match reported {
        None | Some('\0' | UNREADABLE) if is_symbolic => SYMBOL,
        Some(_) if is_symbolic => TICK,
        _ => reported.map_or(UNREADABLE, seen),
    }
}

pub fn seen(reported: char) -> char {
    let from_table = |table: &str, first: char| table.chars().nth(reported as usize - first as usize);
    let found = match reported {
        // Symbol, Wingdings and Wingdings 2 have their ticks here.
        '\u{F0D6}' | '\u{F0FC}' | '\u{F0FE}' | '\u{F050}' | '\u{F052}' | '✓' | '✔' | '☑' | '✅' | '🗸' => {
            Some(TICK)
        }
        '\u{F020}' => Some(' '),
        '\u{F021}'..='\u{F0FF}' => Some(SYMBOL),
        // A rare character in a name is often a private one, which means nothing without its font.
        '\u{E000}'..='\u{F8FF}' | '\u{F0000}'.. => None,
        '\u{2F00}'..='\u{2FD5}' => from_table(KANGXI, '\u{2F00}'),
        '\u{F900}'..='\u{FA6D}' => from_table(COMPATIBLE, '\u{F900}'),
        '\u{2E80}'..='\u{2EF3}' => RADICALS.chars().skip_while(|&radical| radical != reported).nth(1),
        '\u{AD}' | '\u{2010}' | '\u{2011}' => Some('-'),
        '\u{200B}'..='\u{200F}' | '\u{FEFF}' => Some(' '),
        _ if reported.is_whitespace() => Some(' '),
        _ if reported.is_control() => None,
        _ => Some(reported),
    };
    found.unwrap_or(UNREADABLE)
}
