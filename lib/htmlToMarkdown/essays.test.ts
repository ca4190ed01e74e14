// What essays hold, in the markup of the programs that they are copied from.
import { describe, expect, test } from "vitest";
import { htmlToMarkdown } from "./htmlToMarkdown";

const converts = (cases) => test.each(cases)("%s", (_, html, markdown) => expect(htmlToMarkdown(html)).toBe(markdown));
const { raw } = String;

describe("a footnote", () => {
  test.each([
    [
      "Pandoc",
      '<p>Text<a href="#fn1" class="footnote-ref" id="fnref1"><sup>1</sup></a>.</p><section class="footnotes"><hr><ol><li id="fn1"><p>A <em>note</em>.<a href="#fnref1" class="footnote-back">↩︎</a></p></li></ol></section>',
    ],
    [
      "GitHub, copied",
      '<p>Text<sup><a href="https://a.test/r#user-content-fn-x" id="user-content-fnref-x">1</a></sup>.</p><section><h2 class="sr-only">Footnotes</h2><ol><li id="user-content-fn-x"><p>A <em>note</em>. <a href="https://a.test/r#user-content-fnref-x">↩</a></p></li></ol></section>',
    ],
    [
      "Wikipedia",
      '<p>Text<sup id="cite_ref-7" class="reference"><a href="#cite_note-7"><span>[</span>7<span>]</span></a></sup>.</p><div class="reflist"><ol><li id="cite_note-7"><span class="mw-cite-backlink">^ <a href="#cite_ref-7-0"><sup>a</sup></a></span> <span>A <i>note</i>.</span></li></ol></div>',
    ],
    [
      "Ghost",
      '<p>Text<sup class="footnote-ref"><a href="#fn1" id="fnref1">[1]</a></sup>.</p>\n<hr class="footnotes-sep">\n<section><ol><li id="fn1"><p>A <em>note</em>. <a href="#fnref1" class="footnote-backref">↩︎</a></p></li></ol></section>',
    ],
    [
      "Substack",
      '<p>Text<a class="footnote-anchor" id="footnote-anchor-1" href="#footnote-1">1</a>.</p><div class="footnote"><a id="footnote-1" href="#footnote-anchor-1" class="footnote-number">1</a><div class="footnote-content"><p>A <em>note</em>.</p></div></div>',
    ],
    ["Medium", '<p>Text<a href="#9c1e">¹</a>.</p><p name="9c1e">A <em>note</em>.</p>'],
    [
      "WordPress",
      '<p>Text<sup data-fn="ab-12" class="fn"><a href="#ab-12" id="ab-12-link">1</a></sup>.</p><ol class="wp-block-footnotes"><li id="ab-12">A <em>note</em>. <a href="#ab-12-link">↩︎</a></li></ol>',
    ],
    [
      "Word",
      '<p>Text<a href="#_ftn1" name="_ftnref1"><span>[1]</span></a>.</p><div><hr><div id="ftn1"><p><a href="#_ftnref1" name="_ftn1">[1]</a> A <i>note</i>.</p></div></div>',
    ],
    [
      "Google Docs",
      '<p>Text<sup><a href="#ftnt1" id="ftnt_ref1">[1]</a></sup>.</p><hr><div><p><a href="#ftnt_ref1" id="ftnt1">[1]</a><span>&nbsp;A <i>note</i>.</span></p></div>',
    ],
    ["a page made by hand", '<p>Text<sup>[<a href="#n">3</a>]</sup>.</p><p id="n">3. A <i>note</i>.</p>'],
    [
      "Tufte's style",
      '<p>Text<label class="margin-toggle"></label><input type="checkbox" class="margin-toggle"><span class="sidenote">A <i>note</i>.</span>.</p>',
    ],
  ])("from %s", (_, html) => expect(htmlToMarkdown(html)).toBe("Text[^1].\n\n[^1]: A *note*."));

  const mark = (name) => `<sup><a href="#${name}">9</a></sup>`;
  converts([
    [
      "is numbered by first use, and keeps its blocks",
      `a${mark("y")} b${mark("x")}(c)${mark("y")}<ol><li id="x">X<li id="y"><p>Y</p><p>Z</p></li><li>Unused</ol>`,
      "a[^1] b[^2]\\(c)[^1]\n\n1. Unused\n\n[^1]: Y\n\n    Z\n\n[^2]: X",
    ],
    [
      "that was not copied stays a link",
      '<sup><a href="https://a.test/#fn1">1</a></sup>',
      "<sup>[1](https://a.test/#fn1)</sup>",
    ],
    ["is not made of text that looks like one", "<p>[^1]: a</p>", "\\[^1\\]: a"],
  ]);
});

const SQUARE = "<msup><mi>x</mi><mn>2</mn></msup>";
const annotated = (more = "") =>
  `<math${more}><semantics>${SQUARE}<annotation encoding="application/x-tex">x^2</annotation></semantics></math>`;

describe("a formula", () => {
  test.each([
    [
      "KaTeX",
      `<span class="katex"><span class="katex-mathml">${annotated()}</span><span class="katex-html">x2</span></span>`,
    ],
    ["MathML alone", `<math>${SQUARE}</math>`],
    [
      "MathJax 2",
      '<span class="MathJax_Preview">x</span><span class="MathJax">x2</span><script type="math/tex">x^2</script>',
    ],
    ["MathJax 2, copied", `<span class="MathJax" data-mathml="<math>${SQUARE}</math>"><nobr>x2</nobr></span>`],
    [
      "MathJax 3",
      `<mjx-container class="MathJax"><mjx-math></mjx-math><mjx-assistive-mml><math>${SQUARE}</math></mjx-assistive-mml></mjx-container>`,
    ],
    [
      "MathJax 3's boxes",
      '<mjx-container><mjx-math><mjx-msup><mjx-mi><mjx-c class="mjx-c1D465 TEX-I"></mjx-c></mjx-mi><mjx-script><mjx-mn><mjx-c class="mjx-c32"></mjx-c></mjx-mn></mjx-script></mjx-msup></mjx-math></mjx-container>',
    ],
    [
      "MathJax 3's SVG",
      '<mjx-container><svg><g data-mml-node="msup"><g data-mml-node="mi"><use data-c="1D465"/></g><g data-mml-node="mn"><use data-c="32"/></g></g></svg></mjx-container>',
    ],
    [
      "Wikipedia",
      raw`<span class="mwe-math-element"><img class="mwe-math-fallback-image-inline" src="/x.svg" alt="{\displaystyle x^2}"></span>`,
    ],
    ["GitHub", '<math-renderer class="js-inline-math">$x^2$</math-renderer>'],
    ["Pandoc", raw`<span class="math inline">\(x^2\)</span>`],
    ["WordPress", '<img class="latex" src="/latex.php?latex=x" alt="x^2">'],
    ["WordPress's source", "$latex x^2&amp;s=2$"],
    ["a page whose script has not run", raw`\(x^2\)`],
    ["such a page with dollars", "$x^2$"],
  ])("from %s", (_, html) => expect(htmlToMarkdown(`<p>Let ${html} be.</p>`)).toBe("Let $x^2$ be."));

  test.each([
    ["KaTeX", `<span class="katex-display"><span class="katex">${annotated(' display="block"')}</span></span>`],
    ["MathJax 2", '<script type="math/tex; mode=display">x^2</script>'],
    [
      "Wikipedia",
      `<dl><dd><span class="mwe-math-element"><span style="display: none">${annotated()}</span></span></dd></dl>`,
    ],
    ["Substack", `<div class="latex-rendered" data-attrs='{"persistentExpression":"x^2"}'></div>`],
    ["Ghost", "<p>$$<br>x^2<br>$$</p>"],
  ])("on its own line, from %s", (_, html) =>
    expect(htmlToMarkdown(`So${html}then`)).toBe("So\n\n$$\nx^2\n$$\n\nthen"),
  );

  converts([
    [
      "is rebuilt from MathML",
      "<math><munderover><mo>∑</mo><mi>i</mi><mi>n</mi></munderover><mrow><mo>{</mo><mfrac><mroot><mi>α</mi><mn>3</mn></mroot><mover><mi>v</mi><mo>→</mo></mover></mfrac><mo>}</mo></mrow><mi>sin</mi><mo>&#x2061;</mo><mi>x</mi><mtext>5%</mtext></math>",
      raw`$\sum_i^n\left\{\frac{\sqrt[3]{α}}{\vec{v}}\right\}\sin x\text{5\%}$`,
    ],
    [
      "stays one beside digits, prices and other formulas",
      `$5 ${annotated()}2 ${annotated()}${annotated()}`,
      "\\$5 $`x^2`$2 $x^2$ $x^2$",
    ],
    ["is not made of a passage that only holds some", `<div class="math"><p>a ${annotated()}</p></div>`, "a $x^2$"],
    ["is not made of prices", "$5 and $10", "$5 and $10"],
    [
      "is not made of other dollars",
      "$HOME_DIR/$USER, 5$ or 6$ <code>$x^2$</code>",
      "\\$HOME_DIR/\\$USER, 5\\$ or 6\\$ `$x^2$`",
    ],
  ]);
});

describe("code keeps its language", () =>
  test.each([
    ["GitHub", '<div class="highlight highlight-source-rust"><pre>a</pre></div>'],
    [
      "Pandoc",
      '<div class="sourceCode"><pre class="sourceCode rust"><code class="sourceCode rust">a</code></pre></div>',
    ],
    ["Jekyll", '<div class="language-rust"><div class="highlight"><pre><code>a</code></pre></div></div>'],
    ["Hugo", '<table><tr><td><pre>1\n</pre></td><td><pre><code data-lang="rust">a</code></pre></td></tr></table>'],
    ["Wikipedia", '<div class="mw-highlight mw-highlight-lang-rust"><pre>a</pre></div>'],
    ["Medium", '<pre data-code-block-lang="rust"><span>a</span></pre>'],
  ])("from %s", (_, html) => expect(htmlToMarkdown(html)).toBe("```rust\na\n```")));

describe("a figure", () =>
  converts([
    [
      "keeps its caption's format",
      '<figure><picture><img src="/a.png" alt="A"></picture><button>Zoom</button><figcaption>The "bridge" at <i>noon</i></figcaption></figure>',
      `![A](/a.png 'The "bridge" at *noon*')`,
    ],
    [
      "from old WordPress",
      '<div class="wp-caption"><img src="/a.png"><p class="wp-caption-text">Cap</p></div>',
      '![](/a.png "Cap")',
    ],
    [
      "in a gallery",
      '<figure><figure><img src="/a"><figcaption>A</figcaption></figure><figure><img src="/b"></figure><figcaption>Both</figcaption></figure>',
      '![](/a "A")\n\n![](/b)\n\n*Both*',
    ],
    [
      "whose image is lost keeps its caption",
      '<figure><img src="file:///a"><figcaption>Cap</figcaption></figure>',
      "*Cap*",
    ],
  ]));

describe("a box", () =>
  converts([
    [
      "from GitHub",
      '<div class="markdown-alert markdown-alert-warning"><p class="markdown-alert-title"><svg></svg>Warning</p><p>a</p><p>b</p></div>',
      "> [!WARNING]\n> a\n>\n> b",
    ],
    [
      "with a title",
      '<div class="admonition tip"><p class="admonition-title">Try it</p><ol start="2"><li>a</ol></div>',
      "> [!TIP] Try it\n>\n> 2. a",
    ],
    [
      "from Ghost",
      '<div class="kg-card kg-callout-card kg-callout-card-blue"><div class="kg-callout-emoji">💡</div><div>a</div></div>',
      "> [!NOTE]\n> a",
    ],
    [
      "that folds",
      '<details open><summary class="x"><b>More</b> <i>here</i></summary><p>a</p></details>',
      "<details>\n<summary>More *here*</summary>\n\na\n\n</details>",
    ],
    [
      "that folds, from Ghost",
      '<div class="kg-toggle-card"><h4 class="kg-toggle-heading-text">More</h4><div class="kg-toggle-content">a</div></div>',
      "<details>\n<summary>More</summary>\n\na\n\n</details>",
    ],
    ["of contents", '<nav id="TOC"><ul><li><a href="#a">A</a></ul></nav><h2 id="a">A</h2>', "[TOC]\n\n## A"],
  ]));

describe("a heading", () =>
  converts([
    ["keeps an id that someone chose", '<h2 id="why">The reason <a href="#why">¶</a></h2>', "## The reason {#why}"],
    ["keeps an id that a link needs", '<a href="#h.x1">See</a><h2 id="h.x1">A</h2>', "[See](#h.x1)\n\n## A {#h.x1}"],
    [
      "drops an id that a program made",
      '<h2 id="Early_life">Early life<span class="mw-editsection">[edit]</span></h2><h3 id="4a0a">B</h3>',
      "## Early life\n\n### B",
    ],
    ["gets no id from its text", "<h2>Use {#id}</h2>", "## Use \\{#id}"],
  ]));

describe("a video", () =>
  converts([
    [
      "of YouTube",
      '<iframe src="//www.youtube-nocookie.com/embed/a-_b1234567?start=90&rel=0"></iframe>',
      "https://www.youtube.com/watch?v=a-_b1234567&t=90",
    ],
    ["of Vimeo", '<iframe src="https://player.vimeo.com/video/123?h=abc"></iframe>', "https://vimeo.com/123/abc"],
    [
      "from Medium",
      '<iframe src="https://cdn.embedly.com/widgets/media.html?src=https%3A%2F%2Fwww.youtube.com%2Fembed%2Fa1234567890"></iframe>',
      "https://www.youtube.com/watch?v=a1234567890",
    ],
    [
      "from WordPress",
      "<figure><div>\nhttps://youtu.be/_1234567890\n</div></figure>",
      "https://www.youtube.com/watch?v=_1234567890",
    ],
  ]));

const docs = (html) => `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`;
const span = (style, text) =>
  `<span style="font-family:Arial;background-color:transparent;white-space:pre-wrap;${style}">${text}</span>`;
const mono = (text) => span("font-family:'Roboto Mono',monospace", text);

describe("tags", () =>
  converts([
    [
      "are kept without their attributes",
      '<kbd class="k">Ctrl</kbd> <mark>a <b>b</b> </mark><mark style="background-color:rgba(0, 0, 0, 0)">c</mark>',
      "<kbd>Ctrl</kbd> <mark>a **b**</mark> c",
    ],
    ["break a line in a cell", "<table><tr><td>a<br>b<td>c</table>", "|  |  |\n| --- | --- |\n| a<br>b | c |"],
    [
      "come from Google Docs' styles",
      docs(
        `<p>${span("", "x")}${span("vertical-align:super", "n")}${span("background-color:#ffff00", " is ")}${mono("f()")}</p>`,
      ),
      "x<sup>n</sup> <mark>is</mark> `f()`",
    ],
    [
      "as does a block of code",
      docs(`<p>${mono("if a:")}</p><br><p>${mono("  b")}</p><p>${span("", "c")}</p>`),
      "```\nif a:\n\n  b\n```\n\nc",
    ],
  ]));
