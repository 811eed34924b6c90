namespace Solfa.Formats;

/// <summary>Built-in melodies from several traditions, with their words. All are in the public domain.</summary>
public static class Tunes
{
    private static readonly OrderedDictionary<string, string> Notation = new(StringComparer.OrdinalIgnoreCase)
    {
        ["twinkle"] = """
            T:Twinkle, Twinkle, Little Star
            M:4/4
            L:1/4
            Q:1/4=100
            K:C
            C C G G | A A G2 | F F E E | D D C2 | G G F F | E E D2 |
            w:Twin-kle, twin-kle, lit-tle star, how I won-der what you are! Up a-bove the world so high,
            G G F F | E E D2 | C C G G | A A G2 | F F E E | D D C2 |]
            w:like a dia-mond in the sky. Twin-kle, twin-kle, lit-tle star, how I won-der what you are!
            """,
        ["frere-jacques"] = """
            T:Frère Jacques
            M:4/4
            L:1/4
            Q:1/4=108
            K:F
            |: F G A F :: A B c2 :: c/d/ c/B/ A F :: F C F2 :|
            w:Frè-re Jac-ques, dor-mez vous? Son-nez les ma-ti-nes! Ding, dang, dong!
            """,
        ["happy-birthday"] = """
            T:Happy Birthday to You
            M:3/4
            L:1/4
            Q:1/4=96
            K:F
            C/>C/ | D C F | E2 C/>C/ | D C G | F2 C/>C/ | c A F | E D B/>B/ | A F G | F2 |]
            w:Hap-py birth-day to you, hap-py birth-day to you, hap-py birth-day, dear friend, _ hap-py birth-day to you!
            """,
        ["ode-to-joy"] = """
            T:Ode to Joy
            M:4/4
            L:1/4
            Q:1/4=112
            K:D
            F F G A | A G F E | D D E F | F>E E2 |
            w:Freu-de, schö-ner Göt-ter-fun-ken, Toch-ter aus E-ly-si-um,
            F F G A | A G F E | D D E F | E>D D2 |
            w:wir be-tre-ten feu-er-trun-ken, Himm-li-sche, dein Hei-lig-tum!
            E E F D | E F/G/ F D | E F/G/ F E | D E A,
            w:Dei-ne Zau-ber bin-den _ wie-der, was die _ Mo-de streng ge-teilt;
            F- | F F G A | A G F E | D D E F | E>D D2 |]
            w:al-* le Men-schen wer-den Brü-der, wo dein sanf-ter Flü-gel weilt.
            """,
        ["amazing-grace"] = """
            T:Amazing Grace
            M:3/4
            L:1/4
            Q:1/4=84
            K:F
            C | F2 A/F/ | A2 G | F2 D | C2 C | F2 A/F/ | A2 G | c3- | c2
            w:A-maz-ing _ grace! How sweet the sound that saved a _ wretch like me!
            A | c2 A/F/ | A2 G | F2 D | C2 C | F2 A/F/ | A2 G | F3- | F2 |]
            w:I once was _ lost, but now am found; was blind, but _ now I see.
            """,
        ["greensleeves"] = """
            T:Greensleeves
            M:6/8
            L:1/8
            Q:3/8=50
            K:Em
            E | G2 A B>c B | A2 F D>E F | G2 E E>^D E | F2 ^D B,2
            w:A-las, my love, _ you do me wrong _ to cast me off _ dis-cour-teous-ly,
            E | G2 A B>c B | A2 F D>E F | G>F E ^D>^C D | E6 |
            w:for I have lov-* ed you so long, _ de-light-ing in your com-pa-ny.
            d3 d>^c B | A2 F D>E F | G2 E E>^D E | F2 ^D B,3 |
            w:Green-sleeves _ was all my joy, _ _ Green-* sleeves _ was my de-light,
            d3 d>^c B | A2 F D>E F | G>F E ^D>^C D | E3 E2 |]
            w:Green-sleeves was my heart of gold, _ and who but my La-* dy Green-sleeves?
            """,
        ["auld-lang-syne"] = """
            T:Auld Lang Syne
            M:4/4
            L:1/4
            Q:1/4=88
            K:F
            C | F>F F A | G>F G A | F>F A c | d3
            w:Should auld ac-quain-tance be for-got, and nev-er brought to mind?
            d | c>A A F | G>F G A | F>D D C | F3
            w:Should auld ac-quain-tance be for-got, and auld _ lang _ syne?
            d | c>A A F | G>F G d | c>A A c | d3 d | c>A A F | G>F G A | F>D D C | F3 |]
            w:For auld _ lang _ syne, my dear, for auld _ lang _ syne, we'll take a cup o' kind-ness yet, for auld _ lang _ syne.
            """,
        ["silent-night"] = """
            T:Stille Nacht (Silent Night)
            M:6/8
            L:1/8
            Q:3/8=36
            K:Bb
            F>G F D3 | F>G F D3 | c2 c A3 | B2 B F3 | G2 G B>A G | F>G F D3 |
            w:Stil-* le Nacht, hei-li-ge Nacht! Al-les schläft, ein-sam wacht nur das trau-te hoch-hei-li-ge Paar.
            G2 G B>A G | F>G F D3 | c2 c e>c A | B3 d3 | B>F D F>E C | B,6 |]
            w:Hol-der Kna-be im lo-cki-gen Haar, schlaf in himm-li-scher Ruh, _ schlaf _ in himm-li-scher Ruh!
            """,
        ["when-the-saints"] = """
            T:When the Saints Go Marching In
            M:4/4
            L:1/4
            Q:1/4=160
            K:Eb
            E G A | B4- | B E G A | B4- | B E G A | B2 G2 | E2 G2 | F4- | F
            w:Oh when the saints * go march-ing in, * oh when the saints go march-ing in,
            z G F | E3 E | G2 B B | B A3- | A2 G A | B2 G2 | E2 F2 | E4- | E |]
            w:oh I want to be in that num-ber, * when the saints go march-ing in.
            """,
        ["jasmine-flower"] = """
            T:茉莉花 (Jasmine Flower)
            M:4/4
            L:1/8
            Q:1/4=76
            K:D
            |: F2 FA Bd dB | A2 AB A4 :| A2 A2 A2 FA | B2 B2 A4 | F2 EF A2 FE | D2 DE D4 |
            w:好 一 朵 美 麗 的 _ 茉 莉 _ 花 芬 芳 美 麗 _ 滿 枝 椏 又 香 _ 又 白 _ 人 人 _ 誇
            FE DF E3 F | A2 Bd A4 | E2 FA EF DB, | A,4 B,2 D2 | E3 F DE DB, | A,8 |]
            w:讓 _ 我 _ 來 將 你 摘 _ 下 送 給 _ 別 _ 人 _ 家 茉 莉 花 呀 茉 _ 莉 _ 花
            """,
        ["little-cabbage"] = """
            T:小白菜 (Little Cabbage)
            M:5/4
            L:1/4
            Q:1/4=72
            K:F
            c A A G2 | c c/A/ A/G/ F2 | F A G D2 | G F E/D/ C2 | [M:4/4] D F/D/ C2 | D/G/ F/D/ C2 |]
            w:小 白 菜 呀 地 裡 _ 黃 _ 呀 兩 三 歲 呀 沒 了 娘 _ 呀 親 娘 _ 呀 親 _ 娘 _ 呀
            """,
        ["sakura"] = """
            T:さくら (Sakura)
            M:4/4
            L:1/4
            Q:1/4=72
            K:Am
            A A B2 | A A B2 |: A B c B | A B/A/ F2 | E C E F | E E/C/ B,2 :|
            w:さ く ら さ く ら や よ い の そ ら _ は み わ た す か ぎ _ り
            w:* * * * * * か す み か く も _ か に お い ぞ い ず _ る
            A A B2 | A A B2 | E F B/A/ F | E4 |]
            w:い ざ や い ざ や み に ゆ _ か ん
            """,
        ["arirang"] = """
            T:아리랑 (Arirang)
            M:3/4
            L:1/8
            Q:1/4=88
            K:F
            C3 D CD | F3 G FG | A2 GA FD | C3 D CD | F3 G FG | AG FD CD | F3 G F2 | F6 |
            w:아 리 랑 _ 아 리 랑 _ 아 라 _ 리 _ 요 _ _ _ 아 리 랑 _ 고 _ 개 _ 로 _ 넘 어 간 다
            c4 c2 | c2 A2 G2 | A2 GA FD | C3 D CD | F3 G FG | AG FD CD | F3 G F2 | F6 |]
            w:나 를 버 리 고 가 시 _ 는 _ 님 _ 은 _ 십 리 도 _ 못 _ 가 _ 서 _ 발 병 난 다
            """,
    };

    /// <summary>The name of each tune, such as <c>amazing-grace</c>.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Notation.Keys];

    /// <summary>
    /// The tune with a name from <see cref="Names"/>, or an exercise such as <c>major-scale</c>, <c>minor-arpeggio:A3</c>,
    /// <c>fifths:C3-G4</c> or <c>major-scale:Eb:G3-C5</c>; else null.
    /// </summary>
    /// <exception cref="SolfaException">The name is an exercise's, but its key or range is wrong.</exception>
    public static Score? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Notation.TryGetValue(name.Trim().Replace(' ', '-'), out string? abc)
            ? AbcReader.Read(abc, new ScoreBuilder())
            : Exercises.Find(name);
    }
}
