"""The words that headers are made of, by what they mean."""

import re
import unicodedata
from functools import lru_cache

# A word ending in * is a stem. Chinese, Japanese and Korean are not spaced, and are looked for anywhere.
_WORDS = {
    "axial": "axial* axil assiale normal gravity gravitational precompress* eksenel осев* "
    "轴压 轴力 轴向 軸力 軸圧 축력",
    "compression": "compress* compresi* basinc 抗压 圧縮",
    "tension": "tension tensile traccion tracao splitting 抗拉 拉力",
    "load": "load loads loading force forces carga cargas fuerza forca charge kraft last yuk* 荷载 荷重 力",
    "ratio": "ratio* razon razao relacion relacao index indice level nivel normaliz* normalis* coefficient rate "
    "percent* porcentaje taxa taux oran* cuantia* rho ro grad 比 率 비",
    "stress": "stress* esfuerzo* pressure presion tensao gerilme* sigma 应力 応力",
    "steel": "steel reinf* rft rebar* bar bars acero aco armadura* armature* refuerzo* enfierradura cuantia* rho ro "
    "stirrup* estribo* tie tirante mesh malla donati* bewehrung* 筋 箍 철근",
    "horizontal": "horiz* hor transv* trans stirrup* estribo* secondary secundari* yatay 水平 横 箍 수평",
    "vertical": "vertic* vert ver dusey 竖 垂直 縦 수직",
    "longitudinal": "longitudinal* long 纵",
    "main": "main primary principal* flexur* tie tirante 主筋 受拉 纵",
    "web": "web alma distributed distribuid* repartid* mesh malla panel govde 腹板 分布 墙身",
    "boundary": "boundar* bound be edge end ends flange* column* barbell* borde* ala alas cabez* pilar* "
    "baslik* contorno 边缘 暗柱 端 翼缘 柱",
    "yield": "yield* fy fluencia escoamento akma streckgrenze 屈服 降伏 항복",
    "height": "height* altura alto hauteur hohe yuksekli* высота 高",
    "length": "length len longitud largo comprimento longueur lange uzunlu* длина 长 長",
    "thickness": "thick* thk espesor espessura epaisseur dicke kalinli* толщина 厚",
    "width": "width breadth ancho largura largeur breite genisli* 宽 幅",
    "depth": "depth peralte canto せい",
    "effective": "effective eff efectiv* util 有效",
    "area": "area areas seccion 面积",
    "clear": "clear net libre neto 净",
    "design": "design nominal specified diseno 设计",
    "negative": "negativ* neg",
    "gross": "gross bruta",
    "total": "total",
    "spacing": "spacing espaciamiento separacion espacamento 间距",
    "concrete": "concrete* concreto hormigon beton* cylinder* cilindr* 混凝土",
    "strength": "strength* resistencia resistance capacity capacidad dayanim* 强度 強度 承载力",
    "test": "test tested exp experiment* measured observed ensayo* medid* deney* 试验 实验 实测 実験",
    "peak": "peak max maximum maxim* ultimate ultim* failure rotura ruptura 峰值 极限 最大",
    "shear": "shear corte cortante cisalhamento lateral kesme 剪 せん断",
    "span": "span luz vano 跨",
    "aspect": "aspect aspecto esbeltez 高宽比 高长比",
    "bearing": "bearing plate placa plaka apoio apoyo 垫板",
    "other": "drift* deriva* displac* desplaz* deflect* deform* strain* elongation year ano age edad date fecha day "
    "days dias time id no nr num number* numero count serial page pagina ref reference* paper* story stories storey* "
    "pisos floor* cover recubrimiento diam* dia size moment* stiffness rigidez modul* ductil* energy damping mode modo "
    "type tipo class shape case group code status protocol cycle* crack* fisura* agriet* angle angulo rotation "
    "curvature predict* pred calc* theor* teoric* model* estimat* error aci ec2 ec8 csa nzs confin* hoop* volum* "
    "cube cubic* cubo splice* lap aggregate* arido slump weight density scale escala temperature fibre* fiber* "
    "buckl* fractur* spalling damage flag 位移 编号 序号 年 直径 立方 应变 刚度 计算",
}
_CJK = re.compile("[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af]")


def _folded(text: str) -> str:
    """Without accents. Composing again puts Korean back together."""
    bare = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return unicodedata.normalize("NFC", bare).lower().replace("ı", "i")


def _pattern(listed: str) -> re.Pattern[str]:
    parts = (
        word if _CJK.search(word) else rf"\b{word[:-1]}" if word.endswith("*") else rf"\b{word}\b"
        for word in _folded(listed).split()
    )
    return re.compile("|".join(parts))


@lru_cache(maxsize=1)
def _patterns() -> dict[str, re.Pattern[str]]:
    return {meaning: _pattern(listed) for meaning, listed in _WORDS.items()}


def meanings(name: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name).replace("ρ", " rho ").replace("σ", " sigma ")
    words = re.sub(r"[\W_]+", " ", _folded(spaced))
    return frozenset(meaning for meaning, pattern in _patterns().items() if pattern.search(words))
