// Written by tools/generate/rewrite-database.ts.

/** Per NPN class, its structures in the notation of recipe-text.ts. */
export const CLASS_RECIPES: Readonly<Record<number, string>> = {
  0x0000: "a",
  0x0001:
    "hjdfkmo fjdhkmo fhdjkmo fhdkjmo djfkhmo dhfkjmo fjdkhmo dfhkjmo hjdkfmo hjfkdmo dfjkhmo fjhkdmo dhjkfmo djhkfmo fhjkdmo fhcfknjoq djdeknhoq ehdhlmjoq fjecknhoq dfdgknjoq hjchknfoq hjgcknfoq dfdiknhoq fjfgkndoq dhhifnkoq ejdjlmhoq fhfikndoq fhigdnkoq",
  0x0003:
    "fhjkm fjhkm hjfkm hjejkno fjgjkno fhhikno igfhlmo fjfgkno hjehkno hjiekno fjgekno fhfikno fhiekno hjgekno igfjlmo hjfjkmo fhfjkmo hjfhkmo gefljmo ieflhmo ighlfmo",
  0x0006:
    "hjeckmo echkjmo ecjkhmo ehchmkjoq fhdhmkjoq ejcjmkhoq fjdjmkhoq hjicmekoq hjiemckoq hjgcmekoq hjgemckoq igecjmloq hiechmloq hjfjmckpq hjdjmekpq gjecjmloq hjcjmekoq hjejmckoq igechmloq hjfhmckpq hjdhmekpq hjchmekoq hjehmckoq hjecjnkpq hjechnkpq hjecmikoq hjecmgkoq hjechmkoq gekchmjoq gckehmjoq iekcjmhoq dfhlcejpmqs decflnhpjqs dfjlcehpmqs decflnjphqs dfcelnhojqs cehjdfmplqs hjdecfnpkrs hjdfcenpkqs dfcehnlojqs dfjlcemphqs dfhlcempjqs dfcejnlohqs",
  0x0007:
    "hjcekno cehljmo cejlhmo fhdhlnjpq fjdjlnhpq chekhnjoq ehckhnjoq gcekhnjoq geckhnjoq cjekjnhoq ejckjnhoq icekjnhoq ieckjnhoq hjfjcnkpq ejckmihpq ehckmgjpq hjdjenkpq cehkhnjoq hjfhcnkpq cejkjnhoq hjdhenkpq igcejnloq hicehnloq hjiecmkpq hjicemkpq hjcjemkpq gjcejnloq hjgecmkpq hjfkdknpr hjekcmkpq ecelhnjoq",
  0x000f: "hjk igjlm ighlm",
  0x0016:
    "egjlecogmqs gckecgjpmqs gekccejpmqs dfkgcenpjqs dhkecgnpjqs egfhmclpjqs geegcnokjqs dhcgfnokjqs dfcehnokjqs eccegnokjqs gccgenokjqs egfhmcjplqs egjlfhocmrs dhkecgjpnqs dfkgcejpnqs fhegdnokjqs eckgcejpmqs egjlgeocmqs gcclenokjqs dfgljncelrhtovw dheljncglrftovw egjlfhdocprtmuw cgjldheofprtmvw cejldfhpgortmvw egfhcmdnprltjuw",
  0x0017:
    "egjlgecomrs gcekcgjpnqs cejlecgomrs cedfgnlpjqs cgdhenlpjqs egfhcnlpjqs dhgcfmokjqs dfechmokjqs egfhcnjplqs eggecmlpjqs cedfgnjplqs cgdhenjplqs egjlfhcpmrs dhelcgjpnqs cejldfgpmrs dfcehnlpjrs dhcgfnlpjrs fhegdnlpjrs geecknogjrs gegckmogjrs ecgclmogjrs ecgcknoejrs",
  0x0018:
    "geecknjoq ecgclmjoq gegckmjoq gegcjmkoq gcecjnkoq gejkecmpq geecjnkoq gejkgcmoq ecgcjmloq hjfjmkmcoqs ejgjmkmcoqs gjcjmkkeoqs ejdjmkkgoqs djkehjokmqs fjcjmkmgoqs fjcjmkkgors hjkedjoknqs ejgjmkkcors dggcemokjqs dfechnokjqs fggecmokjqs djkgejoknqs cjkegjoknqs hjfjmkkcors geehmckpjqs ecglceomjqs gcchmejpkqs gcdgmejokqs egjldgceprmtu cgjlfhdeprmsu cfjlfgchprmtu dhjlehdfprmtu fgdlehcpnrjsu cehldfgpnrjsu dgflchepnrjsu dejlfhcgprmsu cfegdhnplqjsu dgfkcheonrjtu dfgkcehonrjtu fgdkehconrjtu",
  0x0019:
    "eccglnjoq egclmejpq cgelmcjpq egeclnjoq egecjnloq eccgjnloq egjlecmpq ecjlcgmpq hjfjlnmcpqs ejgkdjoknqs dejlehcpmrs cfjlchepmrs dfcehmokjqs iegkjnkcors ickegkjpnqs cjkegkjpnqs gcelcnoejrs fjcjmkglors djkehjlpmrs cfchlnoejqs ehdelnocjqs ejgkjnkcors deehmcjplqs cfchmejplqs ejdjmkgnors fjkchjcpmrs cjfjgknpqkt ecgjcmjplqs dfcehmlpjrs dfchemlpjrs dfehcmlpjrs deehcnlpjqs cfchenlpjqs cfchenjplqs deehcnjplqs fjcjlnhlcrptu ejdkjnhkcrotu djflhjcoerntu",
  0x001b:
    "dfchmkjoq decgmkjpq gedkmgjpq geckmejpq decglnjoq dfchlnjpq dejlcgmpq decgjnloq fjdkhjcoqms djfkcjhoqms icelgkjpnqs ejkgcmjpqks cjgkjnelors djekjnglors fjdlhjcpqmt dfdhmkogjrs cfchmkoejrs iceljngkors gjgedmjpqks fjhjmkcoqks iedkjncgors deigcmjplqs ejgecmjpqks djekhjlpqmt fjcjlngmqot dfjkchjoqms degjcmjplqs ejdkjncgors djekhjlpnrs fjcjlngmprs fjdkcjhonrt djfkhjconrt dfjkchjonrt eckgdmogjrs gckedmogjrs iekgcmoejrs igkecmoejrs",
  0x001e:
    "dfkgjno degcmkjoq gecfmkjoq hjfjdmokq hjdjfmokq gjdfjnokq hjdfjmokq ecflmgjpq iedlmgjpq icflmgjpq gjejcjnpqkt gjicfnjpqks gjiednjpqks hjfjecmpqks hjejdjnoqks gjdjfmjpqks hjfjcfmpqks hjdfdimpqks gjfjdmjpqks hjdjdempqks gjdfjmjpqks gjfjdmoiqkt dfhkglnpjqs dfhlgknpjrs dfglhkjpnqs dfhkgljpnqs dfhldgfonrjtu ejdlgnhmjrpsu cjflgnhmjrpsu fjdkgnhmjrpsu djfkgnhmjrpsu djfkgnjnhrptu fjdkgnjnhrptu hjdflngjmrptu dfjkgnjlhrptu",
  0x001f:
    "dfgljno egcglnjoq hjfjdmlpr dgfkgnjpq fgdkgnjpq gcfkgnjpq gedkgnjpq hjdjfmlpr gjdfknjpq egcgjnloq dfgkgnjpq fgdkmgjpq dfjlgmjpq egjlcgmpq dfkignjpq dfgljmjpq gjdfknoir hjdfjmlpr dfjlgmoir dfgljmoir ecflgnjpq dgfkmgjpq ejcjlngpjrs iecfmkgojrs deicmkgojrs iedljngojrs djfkjngojrs fjdkjngojrs egigcmjplqs igekjncgors",
  0x003c:
    "gejkm ejgjmko hjfjmko iekgjmo igkejmo gekijmo fheglnjoq ehfglnjpq egfhjnloq fhegjnloq hjfkjnelors fjhkjnglors ejgkjnhlors hjfkfjlpnrs gjekejlpnrs gjflhjepnrs fgjkehjonrt gjfkhjeonrt fjgkejhonrt",
  0x003d:
    "gedflnjpq dhflmgjpq dfhlmejpq gedhlnjpq egjlfhcomrs hjfjmkdkprt fgcflnogjqs ehchlnoejqs echlfnogjrs fjdkjnhoqks gejkdjhonrt egchfmjplqs hjdkjnfoqks egcfhmjplqs gjdhfnjpqks ejdfhnjpqks gejkdjfonrt fjdfjnhoqks hjdhjnfoqks egfhcmokjrs dhflmgjojrs dfhlmejojrs egjlcfhomrs hjfjmkdmprt egfhcmjplqs dfgejnlojrs egjlchfomrs dhgejnlojrs fgcfhnlpjrs ehchfnlpjrs egchfmlpjqs egcfhmlpjqs egfhcmlpjqs igkedlnpjrs iekgdlnpjrs hjfjlnhmcqptu",
  0x003f:
    "egjlm hjfjlnp gjekjno ejgkjno igekjno iegkjno egjkjno ejgkmip gjekmip egjkmip geeljno gjfgknjpq ejehknjpq gegjlmjpq egeiknjpq eggimkjpq ejehmkjpq hjejlmjpq gjfgmkjpq egeimkjpq gegjlmoir hjejlmoir ejehknoir gjfgknoir egeiknoir fjgjlmjpq hjfgjmlpr fjehjmlpr fjhjemlpr",
  0x0069:
    "eckgjno gckejno gekcjno cjgejnokq ejgcjnokq gjecjnokq hjecjmokq fjgcjmokq gejkdjomq ickemgjpq iekcmgjpq igecmkjpq hjfjmkdjqos ejgjdjomqks cjfjgjomqks cjhjejomqks ejhjcjomqks gjfjcjomqks gjejdjomqks fjhjdjomqks hjfjdjomqks ejgjmkdjqos fjgjcjomqks hjejcjomqks dfcelnogjrs decflnogjqs dhcglnoejrs dgchlnoejqs fheglnocjrs ehfglncodprtjuw fheglncpdortjuw dgchlneofprtjuw dhcglnfoeprtjuw decflnhpgortjuw dfcelnhogprtjuw dfcelnhpgortjvw decflnhogprtjvw dhcglnepfojtruw dgchlneofpjtruw fheglncpdojtruw ehfglncodpjtruw",
  0x006b:
    "eccfhnokjqs gcchfnokjqs gefhcnokjrs fhegmclpjrs chdgmelojrs cfdemglojrs decfgnokjrs dgchenokjrs egfhdnokjrs gekchlmpjrs cgekgedojrnsu gceldfgojrnsu ecgldheojrnsu fjckecogjrntv egckjnfhlrdsovw dgfkjnchlresovw dehkjncflrgsovw cfdehngmprlsjvw dgekcheplrntjvw egdkfhdplrntjvw",
  0x006f:
    "ecgljno fgcgmkjpq egdgmkjpq cjkegnjpq ejkcgnjpq iekcgnjpq ickegnjpq fjkcgmjpq djkegmjpq gjecknjpq hjecjmlpr ecjlgmjpq eckignjpq ecgljmjpq gjecknoir ecjlgmoir ecgljmoir gekcgmjpq gckegmjpq igecknjpq gjgemckojrs iedjmkgojrs fjicmkgojrs ejgkdgomjrs egcjgnokjrs fgcgjmokjrs fgjkcgomjrs egjkdgomjrs fjcjmkgojrs ejicmkgpjrs ejdjmkgojrs decflngojrs dfcelngpjrs cfdegnlojrs decfgnlojrs dgekeglpnrjtu cgfkfglpnrjtu fgdlckgpnqjtu egcldkgpnqjtu dfejcmlpgrjtu fjdkcenpgrjtu cgekdgfojrnsu djfkcenpgrjtu",
  0x007e:
    "geeclnjpq ecgclnjpq gegclnjpq dhgcenokjrs fhgecnokjrs dfecgnokjrs echlceomjrs geegmclpjrs gejkgcjonrt ecgcjnlojrs gcecjnlojrs gcgejnlojrs gejkecjonrt ecgejnlojrs gegclnjojrs ecgclnjojrs geecjnlojrs ecjkgcjonrt geeclnjojrs ecgcjnloqit gegclnjoqit gcgejnloqit gcecjnloqit geeclnjoqit ecgclnjoqit geecjnloqit ecgejnloqit igkekcnpjrs iekgkcnpjrs ickekgnpjrs ejgjmkcjqkptv fhdlegcpnrjtu dhflcgepnrjtu cfehdgnplqjtu dfhlcegpnrjtu chfgdenplqjtu dfhkcegonrjsu dhfkcgeonrjsu fhdkegconrjsu egckfhdojrnsu cgekdhfojrnsu cegkdfhojrnsu dfhkcegojrnsu",
  0x007f:
    "egckjno cgekjno cegkjno cjgkemjpq ejgkcmjpq gjekcmjpq igekcmjpq iegkcmjpq icgkemjpq hjelcmjpq fjglcmjpq djglemjpq chcelmjpq cfcglmjpq egdeknjpq djelgmjpq fjclgmjpq hjclemjpq icekgmjpq ieckgmjpq igckemjpq egecknjpq fgcglmjpq cekigmjpq cejlgnjpq cgjkemjpq egjkcmjpq gjekcmoir geglcmjpq gcglemjpq ecelgmjpq",
  0x00ff: "j",
  0x0116:
    "hjeckmigdfqsuow iedhkmfjgcqsuow gedjkmfhicqsuow gekcmigicertouw ickemgeicgrtouw djkemgegcirtpuw fhdjlnhjdfsqpuw eicglnfjdhsqouw cejlhmgifrdsuow igecmkgelrscovw iegcmkicnrseovw ickemgielrsgovw gihjdfnplrcepvmxszA eifjdhnplrcgpvmxszA cifhdjnplregnvoxszA",
  0x0117:
    "hjeckmgidfrsuow eidhlmfjgcqsuow gedjkmfhciqtuow ichkfmegjrdsuow iehkdmcgjrfsuow cejlhmigfqdsuow fhdjlnegcirtpuw eicglnfjdhrtovw hjdflngicertpuw gekcimeckrsgpvw iekcgmickqsipvw igkcemgckrsipvw",
  0x0118:
    "fhkieccgprnsu dhkiegcpqentu fjkgeicpqentu djkgciepqcntu giigmemcoqlsu gckielcpqemtu gckiegecprmsu ickgcgepqcmtu hjdflncegiltrvpxy hjekcmflgidtqupxz gihjenlpcfdmtvqwy gihjenlpdncetvqxy hjgifnlpcfdktvrwy gihjcnlpfmdetvqwy",
  0x0119:
    "fhileccgprnsu egclmedhirptu fjgleicpqentu djglciepqcntu hjelgidpqensu gcelcnoeikrtu eciggenoqcltu ecgcicmoqeltu eciegcnoqgltu gidflmhjceqspvx fhilcfcherptnuw dhildeehcrptnuw",
  0x011a:
    "hjckigdfoqsmu dhkidecgqontu djkggedpqintu gckiiedpqgmtu ickggideqomtu cjhkigfodqsmu ickggedpqimtu igkcgedoqgmtu gihjdmdfnrptluw hjckflgidrosnvx hjclgilpfqdtnvw gihjcnlpfndtqvw hjckdlgifrosnvx",
  0x011b:
    "hjckgidfpqsmu decgmkdhirptu djgliedoqintu gedkmggciqptu icgkdeciqontu geckmedlirptu decglndhirotu djgldfcjprntu hjclgifpdrntu deigicnolrscu giiemgcoqeltu",
  0x011e:
    "iggidfnpqks dfkiglmpqgt hjgifndoqks dfkgilmpqit hjgidnfoqks dfiljkognrs dfglhkoinrs dfglinokqgt dfilgnokqit igdfmkinprs dfhkgljpqms gidfmgoilrs gihjdfomlqs igdfmkglprs gidfmioglrs gihjdfmonprtluw dfhkinglnrjtpvw dfjkgnilnrhtpvw gihjdfmpnortlvw hjdfkngilrmspvx hjdfkmgimrltpvw",
  0x011f:
    "giigdfmplrs dfkikgmpqgt hjigfmdoqks hjgifndolrt dfiljkgpnrs dfglhkipnrs hjgidnfolrt hjigdmfoqks dfhkgljpnrt dfjkilhpnrt dfkikgnoqit hjigdmfolrt gihjdfnplrs igdfmikoqgt igdfmgkpqgt igdfmgkoqit igdfmikpqit",
  0x012c:
    "fhkicfognrs dfkifjognrs igkedkoimrs gekidfokmqs iekgcfokmqs igkeckogmrs iecfmkmgors gekidfoimrs dfkigeoknqs iekgcfogmrs igkecfogmrs iekgdfoimrs gekicfogmrs hjkedgciprnsu hjdhcjnpfrsku cihjdgfpqmlsu hjkedhcjprntu dghjcifpqmlsu hjdgcifpnqsku dfilfhjocfgtrvnwy hjfkeldgcirtpunwy dhcjlnhjeqfrtvpxy dfilfjhpcgfsrvnxy cfglfhjpdifsrvnxy hjcifnlpdgltfvrxy",
  0x012d:
    "fhilcfognrs gedfmkinors gedfiknpqkt geikcfognrs dfgeilmpqks cfkgdfipnrs geikdfoknqs iggiicfonrsku iedkinclqgptu hjdginocfqsku eihlgifpcqsmu fhilgcceqontu cfglgjeilrptnvw cfgkfniphlntrvw cfjkgneihkrtpuw cfglfhdojprtnvw cfgldffhjrptnvw cfjkgneilrhtpvw cfeihnlpgjktrvw fhilcfhogprtnuw cfhkdfipglrtnuw",
  0x012f:
    "dfilcfgpnrs igekdkoinrs igekckognrs hjeldhcjqonsu iedkinclgrptu gedlinckgrptu eifgmicoqgltu egfimgdoqiltu gihjgcfpnrltu cihjdgfpnrltu egdfhmjnqolsu eicfjmhnqolsu hjeldgciprnsu hjdhcjnpfrltv cicfeihpnrltu dgegjndfprltu dfilcgfogrntu cfikeihplrntu dfgkegjplrntu dfhkeglpjqntv iggcfnoikqsgv igicfmogkrsgv igicemockqsgv iggcenockqsgv",
  0x013c:
    "gekidhipmrs fjkgdfipnrs igkedkipmrs iekgdkipmrs hjkedhipnrs gedflnipqks gedhlnipqks fjdfinhpqks hjdhinfpqks iekgdfipmrs igkedfipmrs gekidhlpmrs gekidfipmrs iekgdhipmrs fhdkineglrjtpvw egfhindimrptluw dhilhjfoeprtnuw fjglhkdfirptnuw fhilegdikrptnuw dfilfjgohprtnvw dhilhjeofprtnvw",
  0x013d:
    "gejkfhdoqms fjdfmihpqks hjdhmifpqks geikdhlpqmt geikdflpqmt gejkdfhoqms gedhmilpqit gejkfhdonrt gedfmilpqit dhgekimpqks dfgekimpqks gejkdhfoqms fhdkeglpjqntv fhilegckprnsu fhckegjplrntu fhdkegjlpqntv egfhdmjnprltu egfhcminprlsu fhdkegjplqntv geigchomlqsiv gedgicomlqsiv",
  0x013e:
    "egjlfhdoqms eggednoilrs egdfhmoilrs egdhfmoilrs egfhdmoilrs egjldhfoqms egjldfhoqms chfligeiprsmu cfhliegiprsmu fjicemochrsku hjicgmocfrsku giflcfoihrsmu geicgmoclrsiv geichmoilrsiv geicemoclrsiv geicfmoilrsiv dfhkinegnrjtpvw dhfkinegnrjtpvw fhdkinegnrjtpvw fhdkinegjmrtpuw hjeldhjpfjotrvnxy dfilgjfojkhtrvnxy",
  0x013f:
    "igekdhipnrs fjgldfipnrs egjlfhdonrt iegkdkipnrs eggedniplrs hjdhmifplrt fjdfmihplrt igekdkipnrs hjeldhipnrs egdfhmiplrs egfhdmiplrs iegkdfipnrs egdhfmiplrs hjdhinfplrt ciiggempqiltu iechinogkrsev iecfhnoikqsev igcfinoekrsgv",
  0x0168:
    "fhkiecognrs dhkigcoenrs dfkigeocnrs dhkigeocnrs dfkigcoenrs dfkiecognrs fhkigcoenrs fhkigeocnrs dhkiecognrs gekchloinrs iefgmkecqgotu fhkiegicqonsu igehmkgeqcotu fhkiegjpqcntu dhkicgjpqentu dfkicejpqgntu dfcelngphjnsilvxryA dhcglnepilfjnutxryA fheglncpildjnutxryA fhilegjpdrcplutxnzA dhilcgjpfreplutxnzA dfilcejphrgplutxnzA",
  0x0169:
    "eckgfhipnrs gckedhipnrs gekcdfipnrs gekcdhipnrs gckedfipnrs eckgdfipnrs gckefhipnrs gekcfhipnrs eckgdhipnrs gekchlipnrs gicienogqcltu gieicnogqeltu eicignoeqcltu fhileglpqcntu dhilcglpqentu dfilcelpqgntu dfcehnjplrlngvtxy dhcgfnjplrlnevtxy fhegdnjplrlncvtxy cjfggjepnrltcsvxy cjehejgpnrltcsvxy ejdggjcpnrltesvxy",
  0x016a:
    "fhilegicqonsu ciiggempqclsu iehkinecqmpsu igfkingcqmpsu eciehmikprskv fhilegocqinsu fhilegjpqcntu egjlfhipdrsmu gcigfmikprskv dhilfjehprscnuw fhilegjpcrdqtvnwy fhilegjpcqdrtvnxy egjlcmfhirntdupxz",
  0x016b:
    "fhdkegocjqsmu egjlfhoidrsmu dhfkegocjqsmu dfhkegocjqsmu fhkiegocnrsiv fhkiegocnqsku fhdkegocjqntv dhfkegocjqntv dfhkegocjqntv fhkigeicqonsuix igehmkecqkosuix iefgmkgcqkosuix dhdfjnlpcgltevrxy egjlcnjkfhdtrupxy gjekjncpfhntdurxy",
  0x016e:
    "dfkiecgpnrs giicchepqmlsu giieehcpqmlsu dfkifgcgqontu cfieicgomrsku ecgldhfoqintu dfkiegdgqontu ecglfhdoqintu deiegmicpqsku giehcnoiqelsu gichenoiqclsu dfkicjoegrntu dfkicejpgrntu dfkicelpgrntu ecicgmoelrsiv eciegmoclrsiv eciehmoilrsiv ecichmoilrsiv egckdfiphiotrvnwy cgekdfjohoitrvnwy dfilfjhpcpltrvnxy dfhkinjkcegsrvpwy cgekdfjphiosrvnxy cejlgndfjriqtvpxy dfildjhpepltrvnxy",
  0x016f:
    "ecgldfipnrs fgeiigconrsku dgigemciprsku ciecjmhnqolsu cjkegndfirptu ecgldifoirntu ejkcgndfirptu ecglfidoirntu eifgigcoqmltu egdgmkdfirptu ecglicfoirntu ciigemdgqoltu dfilcelpgrntu eiigecmpqiltu igehcnoekqsgv eccihnoilrsiv igchenockqsgv egckdfhojprtnvw dfgkcgeojrltnvw dfildecfprgsnvw dfgkcegojrltnvw dfilejcolrgtnvw",
  0x017e:
    "gigeecnpqiltu egckdfhoqintu cgekdhfoqintu cegkfhdoqintu gceignoelrsiv eccignoelrsiv dfhkindgjreglvsxpzA dhfkinehjrcelvsxpzA fhdkincfjrcglvsxpzA",
  0x017f:
    "egkicmfhirptu cgkiemdhirptu cekigmdfirptu iciegempkrscv igecgcnpkrsgv igfkinmgcqptu egjlcnfhirptu cgjlendhirptu cejlgndfirptu icigecmpkrscv",
  0x0180:
    "iggeecnpkqs iegcicnokqs iciegcmpkqs eciggemplqs geigecmplqs gcieicmolqs ieecgcnpkqs iggeicnokqs geigicmolqs gcieecmplqs iegegcnpkqs igecicnokqs fhcjlnfjchrtpuw fgeilndicgrtovw ehgilndjcfrtouw dgcilnfiegrtovw ejdhlnhjdertpuw gjdflnhicertpvw",
  0x0181:
    "gigeecnplqs gccienoglrs gceicnoelrs eceignoclrs gecignoclrs gegicnoelrs ecgienoglrs gccienoclrs gceignoelrs geeicnoglrs eccignoelrs ecgicnoglrs cjglehcfprnsu ejgldechprnsu gjeldhceprntu fhdlegjocrntu fgdfcgjonrltu ejclehdgprnsu",
  0x0182:
    "gigeicnolqs icdgenogkrs geeidnoilrs gedeinoclqs icdegnoekrs iceignoekrs gedginoclqs gegidnoilrs icgienogkrs icgedgnpkqs icgeeinpkqs icgedenpkqs dhilgedjprnsu ejglehicpqnsu gjelfgicpqnsu hidlgeciprnsu gecjdifonrltu icfhegconrktu dhildjehfgrtpunwy dicjlnfhegcsrvpxy cihlfndjgjetrvpwy fgjlcnehhidtrvpwy fhdkineglrctjvpxy cicgenlpdjhtfvqxy",
  0x0183:
    "cigedenplqs gedfcjomlqs cidgenoglrs geigcmoelrs geiecmoglrs cidegnoelrs gedhcjomlqs geiedmoilrs geigdmoilrs gedhcjnplrs geigcmoglrs geiecmoelrs ceglehciprnsu cgelfgciprnsu cifhegconrltu cifhcgeonrltu cifhcegonrltu ciehcegpnrlsu",
  0x0186:
    "dfkiceognrs deicmkgeqkotu iecfmkgcqmotu dfkiigecqonsu cekgehocqinsu iecfmkkcqgosu deicmkmeqgosu gedemkkcqipsu cfgcmkmeqipsu cekgchoeqinsu ejckdfoihrsmu dfkidjoeqgntu cekgigecqonsu cfgcmkieqmpsu gedemkicqkpsu dfkigeocqinsu fgeilnfjhrscouw fhejlnehjrscpvw dgcilndjhrseouw dhcjlnchjrsepvw hjdhfncjerptukw cegldfipnrhjlpuxszA fgeilnfjhrctdsvxozA fhejlnehjrctdsvxpyA dgcilndjhrfsetvxozA dhcjlnchjrfsetvxpyA dfjliknpcehtgsvxrzA",
  0x0187:
    "cekgdfipnrs fhilfjcpqgntu iehkinckqgptu dhildjepqgntu ichkinekqgptu cfgcmkmeiqptu gedemkkciqptu eihimecoqgltu cihimceoqgltu icfkincnqgptu iedkinenqgptu cekgdifoirntu cekggeociqntu eckgimelqgptu icekmgkgirptu cegldfhkjrptnvw dfilcehpgortnvw dfilcehogprtnuw ceglhkdfirptnuw cehkgldfirptnuw eiegcmfjcrhtpvlxy",
  0x0189:
    "fhdkejcoqms dhfkcjeoqms dfhkcejoqms dgfleicpqms fgdlciepqms ecigdmoilrs dhflcjepqmt fhdlejcpqmt ecigcmoglrs cifgdnoelqs eidgfnoclqs fhkcejocmrs dhflcjepnrs fhdlejcpnrs dfhkcejonrt fhdkejconrt dhfkcjeonrt deejdhnplrs ecigfmoilrs ecigemoglrs",
  0x018b:
    "defgcinpqks cifhceomlqs fgdfcjomlqs fgiecmlpqes cigcenoglrs cigcfnoclqs fgiedmoilrs fgdfcjnplrs cifhcenplrs gcflcinpqct fgiecmoelrs cifgdeomlrs cifgdenplqs defgcinplqs fgdecinplqs ejgldfcjprntu",
  0x018f:
    "cegldfipnrs icfkinekgrptu iedkinckgrptu gedlinclgrptu gcflinelgrptu eicecihpnrltu dgdffgjpnrltu dfilcgeogrntu cegldifoirntu gceldnipgnrtu geclgnfnirptu iedkinengrptu ceglfidoirntu iggeecnpqiksugx igieicmoqgktugx igiegcmoqeksugx igecgcnpqiksugx",
  0x0196:
    "fhilfjgcqontu dhilgedjqontu igecmkdfirotu iehkinkcqgpsu ickemghkirotu geicmkfmirotu iegcmkdhirotu fhilgeicqonsu fhildneglrjtuow dhilfncglrjtuow dfilhncelrjtuow fheglnjpdqildvrxtzA dhilfncglrjtpvfuxzA dfcelnjphqilhvrxtzA",
  0x0197:
    "fhdkgeocjqsmu dhfkgcoejqsmu dfhkecogjqsmu ecjldfoihrsmu gcjldhoifrsmu gejlfhoidrsmu fhkigeocnrsiv dhkigcoenrsiv dfkiecognrsiv gidflmceqgjtpvx eidhlmcgqejtpvx fhciknegqcjtpvx gjcehnlphjdfnvtwrzA ejcgfnlpfjdhnvtwrzA cjegdnlpdjfhnvtwrzA",
  0x0198:
    "ecdhmilpq fhkiecnpq fhkiejocnrs ecdgicomlqs dhkicjoenrs ecigchomlqs iefgmkecors dfhkecjpqms cjdhmifpqks ejfhmidpqks ecgednoilrs ecgcfnoilrs eccehnoilrs ecgldnoilrs igehmkecors ecfgmcoilqs ecdgmeoilqs ecglfnoilrs ecdgmioelqs ecfgmioclqs ecdfhmoilrs ecfgdnoilrs ecdgfnoilrs ecfhmkoilrs ecdhmkoilrs ecdhfmoilrs ecfhdmoilrs eciedgomlqs ecgchnoilrs ejckigdfoqntv fhdlfjciprsmu dhflficjprsmv cejkigfodqntv cehlmidflrptu dedhcfjpqmlsu fhiljkdpqensu djejdfhonrskv fhilcffgdjrspvnwy dhildefjdgqtpvnwy gicjemhjdfrspvlxy ejclgjhiprftdvnxy dfhkingkcejtrupxy cehlinhjfrdslvpxy dedihmdgfrjtpvlxy cffihmfgdrjtpvlxy gifldnejhjdtrvpxy cffhinlpjmftdvqxy dedhinlpjmdtfvqxy cjelgjhiprdtfvnxy",
  0x0199:
    "ecdhinlpq ecfhinlpq gieicnoelrs gicienoclrs ejkcfhipnrs dfhkecjpnrt cjkedhipnrs ecdihmiplrs cigifnoclqs eigidnoelqs echidmiplrs ecichmiplrs cjdhinfpqks ejfhindpqks ecigdmiplrs ecfihmiplrs eciehmiplrs ecfgmciolrs ecdgmeiolrs ecgedniplrs ecgcfniplrs eccehniplrs ecgldniplrs ecdgfniplrs ecfgdniplrs ecigfmiplrs echifmiplrs ecglfniplrs ecgchniplrs ecdihmoilrs cjelgicfprnsu cehlindflrptu gidelnejcrotu ejckgifpdqntv dedhcfjpnrltu dfhkincelrptu cjekgidpfqntv cffhdejpnrltu fhildfceprntu dhildecfprnsu cjelgidpfrntu gifldnejcrptu gidlemejnrptu giflcmcjnrptu",
  0x019a:
    "ciigfmoclqs igfkincpqms igfkcinpqct igfkinmcpqs fhilfgicqonsu dhkiecchorntu dfilfgdjqontu dhilhjfpqcnsu cjchinogfqsku fhecmkoiimrtu cidimgfolrscv fhfjmkilcrsou fhilhjfpqcnsu fidlfgciprsmu fhiljkfpqcnsu cifgfidpqmltu fgicmkeciqotu dfilfgdjproqtvnxy cjhjfnlpgidtovrxy fhiljkfpdqcrtvnxy fgdlinfickntrvpxy dhilhjfpcrdqtvnxy fgjlcnikfrnsdvpxy",
  0x019b:
    "dhilecchorntu iedlfgicpqsmu cifhfjocnrltu giflfhoicrsmu dffgmimcpqsku iedkmikcgqptu fhkiieocnqsiv eckifgocmrsiv ickegkocmrsiv decilnfgdjqtovw dhilcecgfrptnvw dfcjlncfjrgtpvw",
  0x019e:
    "gedlmiecgqptu gcflmiecgqptu dfhkmiecgqptu dhfkmiecgqptu fhdkmiecgqptu fheckngmjrsou giehdnfgjrsoluw gjfkjnfhlrdtuow dfhkmicelrgspvw gekcicgpqentuix gckeiegpqcntuix eckgiegoqentuix dfdjgmjplrhnpvfwtzA dffjgmjplrhnpvdwtzA dfhkinjmceglturxpyA",
  0x019f:
    "fhiligecoqntu dfildjoegrntu icfkinkegqptu iedkinkcgqptu dhilhjecpqntu gedlinecgqptu gidflmcegrjtpvx dfhkincelrgspvw dfiljkceprgsnvw iekcigehormsuix eiecmimgorsilvw gekccihpqintuix",
  0x01a8:
    "icfhmckoq fhkiicnoq fhkikcnoq icfgecomkrs icehgcomkrs cjichmfoqks fhkihiocnqs dhkifhocnqs igehmkicoqs iefgmkicoqs dfkifhocnqs cjicfmhoqks fhkifiocnqs difhicnoqks icfhdiomkrs cjfhicmoqks icfhcjomkqs icgehnockqs cjficfomhqsku dfkifgecqontu igehmkhiqcosu cjhjdhomfqsku dhkiehgcqontu iefgmkfiqcosu cjhichomfqsku cjfjdfomhqsku iefgmkecqmotu igehmkgcqmotu dfkiehgcqontu fhcjlndikrptu fhdkincljrptu fhildjckprnsu fhikdnjlcrptu cifhjmdnprlsu fhdikmcjlqptv fhikdmjlcqptv fhdljkciprnsu fhckdjilprnsu fhikdmcljqptv djfhdmjnprltu fhjkdkcjprntu",
  0x01a9:
    "fhkccimpq fhilcnokq fhcilnocr fhkcilmpq fgecmkciprs ehgcmkciprs cjcihnfoqks fhkcdhipmrs cjcifnhoqks fhkcdfipmrs fhkcikipmrs cjfhcimpqks cifhcjomlqs cifhmcoklqs fhckcjlpnrs fhdljlcpnrs fhdkcljonrt fhdkcjlonrt fhdkjlconrt fhicinlpqct cigehnoclqs cjhicmhpfqsku ehgcmkdfirptu fgecmkdhirptu cjchimhpfqsku cjigcmhpfqsku cjhjdhnpfrsku fgecmkdfirptu fheiginpcqsku ehgcmkdhirptu cjfjdfnphrsku fhfihmipcrsku fhiehmipcrsku fhigfmipcrsku fhhifmipcrsku dhfkfhcpjqntv fhckdlilprnsu dfhkfhcjpqntv fhcfknjlcqptv chfkfhcjprntu cifhcmdnprlsu fhchkncljqptv",
  0x01aa:
    "icfhdnkpq fhildnoir fhdlinocq icfhinkpq cjhidfmoqks dhkifidpnrs dgdelnioqcs eigilndoqit gcfldnipqcs echldnipqcs igfkindpqit iehkindpqit fihkcinpqct djdhfmlpqis cjdihmfoqks hifkinkcpqs dfkihkdpnrs gieidnoilrs dgdeinoclqs ickgfmdpkrs fihkinkcpqs ickehmdpkrs dhfkdnipqcs hidldfipnrs dedginoclqs eigidnoilrs icfkhmipkrs djdfhmlpqis fidldhipnrs cjfhdimolrt cifhimdplrs djdfhmiplrs djdhfmiplrs cihifmdplrs cjdihmfolrt cjfihmdolrt djfhdmiplrs cifihmdplrs cjdhimfolrt dhkifiocnqs dfkihiocnqs",
  0x01ab:
    "fhdkcjomq dhfkcjomq fhdlcinpq dfhkcjomq fhkidnoir fhkicnokq dfhkcjnpr dhfkcjnpr fhdlciomr fhdkcjnpr dehligcoqms dgfliecoqms iefgmkdoqit igehmkdoqit echldnciprs gcfldnciprs deigdmoilrs dgiedmoilrs djdhfmokqit dfhkdnilprs dhfkdnilprs dgiecmoelrs deigcmoglrs djdfhmokqit gcfldnciqot echldnciqot difhdnokqit icfhmidoqks dgdelnciors dgdecinplqs ehdhlmcjprt fhcfkncjprt fhdkdninprs dfhkdninprs dhfkdninprs geflmidpqit echlmidpqit gcflmidpqit",
  0x01ac:
    "fhkiiggcoqntu iehldhcjqonsu dfkiehcpqgntu dgjlcihpfqsmu ehdlmijlqgptu fhilhjdpqkntu ciecmihoqclsu ickehmocclqtu dfilfjhpcgrtnvw dgfhjndifqptlvw fhjkdkdgjrptnvw",
  0x01ad:
    "fhilgcceorntu gicliceohrsmu dfilehcpqgntu cidjenhpqclsu dghjmcfpqiltu icgljnhkfqsou dgdffhjpnrltu fhildhclprntu fhckdgjplrntu igkcechpqimtuix gckiiehpqcmtuix ickgiehoqimtuix",
  0x01ae:
    "dgdfmilpq cjiedhmoqks giehdnoilrs fhgjmkdoqit dgdeicomlqs ciiehmdplrs dggednoilrs fhgjlndpqit ehgimkdpqit iegkmedpqit dfkicjgpnrs dhfkdgjpqms ehgilndoqit iehkmidpqit dfdglninqos cjiedmhoqks ehgidnloqit dgfhdmoilrs cjdfmihplrt dgdhfmoilrs giehdnloqit ciiehmdpqkt dgdfmkoilrs cjiedmholrt fhdkdgjpqms dgdfkiomlrs cjiehmdoqks dgdfhmoilrs cjiedhmolrt dfilfjhpdrntu dgdfjnimprltu dgdfjminprlsu dfildgjkprnsu dfjkdgilprnsu igkegnoedrsiv gekignoedrsiv ickehmoidrsiv eckihmoidrsiv dhfkinehdjrspvw cjdifneihrpslvx fhdkinjkhrdtpvw ciejfinphrdtlvw ehdlinhilrdspvw dhikfmekdrjtpvx cjejfidonrhtlvx",
  0x01af:
    "dgdfinlpq cjeidhnoqks igehdnkpqgt fhdkdgjpnrt cieihndplrs ehilmgdoqit dgdifmiplrs cjgldfipnrs dgfidmiplrs igehkndoqit eihlmidpqit dgicfmiplrs dgiedmiplrs eiigdmoilrs cjeidnhoqks dggedniplrs cjdfinhplrt ehigdmloqit dgdhfmiplrs igehdnkoqit cieihndpqkt dgfidmoilrs dgfhdmiplrs eiigcmoglrs eidhcjomlqs dgdfimiplrs igeikndoqit dgdflnioqkt eidhcjnplrs dgehdniplrs cjeidnholrt cjeihndolrt",
  0x01bc:
    "fhkigeecpqntu gedlmiiglrptu fhkiecgcoqntu gedlmiielrptu fhkigeicprntu gedlmigclqptu geieicmpqgltuix geiggcmoqeltuix geigecmpqiltuix dhilhjeodeptrvnxy dfilfjgodgptrvnxy egdkfhipdiotrvnwy fhdkinjkegdsrvpwy",
  0x01bd:
    "fhilgeecpqntu gedlingclqptu fhilecgcoqntu fhilgekcprntu gedlineclqptu fhgednilprsku fhilclegdrptnvw dgekfhdojprtnvw fhckdegojrltnvw geeilnigqcosuix giicmemgoqsilvw iekccgepqgmtuix",
  0x01be:
    "gigednoilrs eiglmedpqit gielmgdpqit geeilndoqit geeidnloqit gegilndoqit gegidnloqit eigednloqit gigednloqit eigednoilrs dhkidjlpersmv igdkinkedrptu dejleidhpqsmu dgjlgidfpqsmu fhdkmiegdqptu ehdlejgpmrsiv fgdlgjepmrsiv dfilfjogdqntu fhdkindjegltqvpxy dhilhjeofprtdunxy dfilfjgohprtdunxy dhildejkprnseqvxz dfiljkhpgodtrunxy fhdikmeglrdtjvpxz",
  0x01bf:
    "ieigdmkpqet iegednkpqet iggekndoqit iedkingmprs igdkinemprs iedkjnhmqos igdkjnfmqos iegekndoqit iggednkpqgt iedkjnhmprt igdkjnfmprt iedkingmqot dhilhjdepqntu dfilfjdgpqntu fhdkinegdqptu dgjlgifpdqntv dejleihpdqntv dfhkindegqptu",
  0x01e8:
    "fhkiegicprntu dhkiiecgprntu dfkiigceprntu dfkicehpqintu dhkicgfpqintu fhkiegdpqintu fhkigeoiicqtnvw dhkiiegcqipsnvw dfkiigecqipsnvw dfhkincejrglsvpxy dhfkinelcgjtrupxy fhdkinegjrclsvpxy",
  0x01e9:
    "fhilegkcprntu dhilkecgprntu dfilkgceprntu cehlindfqmptu dhcgfnokiprtu fhilegdpnrsku fhdkjlegdrotnvx dhfkjlcgfrotnvx dfhkjlcehrotnvx igecmkgenrsiovwiz iegcmkiclrsgovwiz ickgmegclrseovwiz",
  0x01ea:
    "dhkigedonrs dfkiigdpnrs iedldhoinrs dfkidhoknrs dfkigedonrs dhkidfoknrs dfkidhoinrs dgicmkdeqkotu fhilegdpqintu gihjendpqiltu eifjgndpqiltu dgilkieodrsmv iggelmoedrsiv iegekmoedrsiv igielmoedrsiv igieknogdrsiv dfhkinegdjrspvw dhilfjehprdtnvw fhdkinegjrdspvw dfilhjfgprdtnvw dihkfmegdrjtpvx fjdkdhfojprtnvw",
  0x01eb:
    "gedkdhipnrs dfdhmkilprs gedkdfipnrs dhdfilnpqks dfdhilnpqks dfdhmkinprs fhdkegdpjrsmu iekgeidpmqsiv cjgienogdrsku giigmedoqiltu eifjmgdpqiltu cieignoedqltu fhdkegdpjrntv dhfkdflpjqntv dfhkdhjplqntv egdlinfhmrptu dhekdfjplrntu dfgkdhjplrntu igkegidpmqsiv gekiegdpmqsiv ieilgnokdqsiv",
  0x01ee:
    "gidfmilpq gifldmoir dfgkinokr gidlfmoir dfkigknpq gidflmoir icflfhipnrs iedldhipnrs figkfndoqit fgikfndoqit dhdjlnfpqit fhfjlndpqit iegkfndoqit dfdgfmipqkt gideicomlqs dffgdmipqkt giiecfomlqs dfkigeionrs icgifndpqks dfkidigonrs iegidnfpqks dfkigcionrs dfkidgionrs dfkidhkpnrs higidfnpqks dfkifigonrs gihidfomlrs dfkidgfonrs dfilhikpnrs dfjkhkipnrs dfjlhikonrt igglfndoqit fjdkdhfoirntu djfkfhdoirntu dfjldihofqntv fjdkfhdoirntu djfkdhfoirntu dfjlfihodqntv gidfjminprlsu dfgkjlikprntu dfdiknhkirptu",
  0x01ef:
    "igdfknogr dfhkjlomq igfkdmoir dfgkilomr igdkfmoir dfgkilnpq dfhkjlnpr igdfkmoir fgfimkdoqit fhfjmkdoqit dgdimkfoqit dhdjmkfoqit iekgdmfpqks ickgfmdpqks icigfmdpqks ieigdmfpqks dfhkjkjpqms dfgkikipqmt dhfkdfjpqms dgfkdfipqmt dficmgkoqit fgdkdfipqmt fhdkdfjpqms dfgkikipnrs dfhkjkjpnrt dfdgknjlqos dfildhkpqmt fgdkdfipnrs fhdkdfjpnrt dgfkdfipnrs dhfkdfjpnrt dfildhkpnrs dfdgknjlprt dfgkhkipnrs dfhkgkjpnrt gekifmdoqit iekgfmdoqit",
  0x01fe:
    "fhdkmip dhfkmip dfhkmip dfdgknoir dhdeknoir fhcfknoir fhecknoir ehdhlmoir igdfhnokq iedhfnokq icfhdnokq fhchknoir gehldmoir gchlfmoir ecflhmoir icgcfndpqks iegednfpqks igehchnpqkt iefgcfnpqkt icechndpqks iggednhpqks icdgdenpqkt iggcfnhpqks ieechnfpqks iedfhmfpqks igfhdmhpqks icdhfmdpqks icdfhmdpqks igdhfmhpqks iefhdmfpqks igdfhmhpqks iefhdmoeqkt hjdfkmhmirptu fjdhkmfmirptu fhdjkmdkirptu fhdikmdkjrptv fidhkmfmjrptv hidfkmhmjrptv dhikfmfkjrptv fhikdmdkjrptv fhjkdmdkirptu dhjkfmfkirptu gidfjnimprhslvw gjdfjminprhslvx",
  0x033c:
    "iggienokq ieeignokq geeginokq egfhmilpq eifjmglpq gihjmelpq hjgifnokq fjeihnokq fhegjnokq eggemiloq eiiemgloq giigmeloq gielmiogq eiglmioeq egilmgoeq igeglnoer geeilnoir iegilnogr gielmgoiq eiglmeoiq egilmeogq ieeglnogr igeilnoer gegilnoir gigemiloq eiigmeloq egiemgloq giiemgloq gekielmpq iekgelmpq igkeglmpq gihjfmenprlsu eifjhmgnprlsu egfhjminprlsu egfhjnimprltu fhileglpjrntu fjgleilphrntu gihjemfnprltu eifjgmhnprltu fhjkegjplrntu fjhkeihplrntu hjekgilpfqntv hjfkgifplrntu fjgkeihplqntv fhikegjplqntv",
  0x033d:
    "gejkfhcjorsmu iehkfjchorsmu igfkhjcforsmu gifldfjphqsmu eihldhjpfqsmu egjldjhpfqsmu igiechnplrsev gecjhnoilrsiv gecfjnoglrsiv gihjfncfmrptlvw eifjhnchmrptlvw egfhjncjmrptlvw fhilegcjkqptnuw fjgleichkqptnuw",
  0x033f:
    "igekginpq eiiegmlpq eggeimlpq egfhinlpq eifjgnlpq gihjenlpq hjigfmokq fjiehmokq fhgejmokq iegekmoer fhegjnlpr fjeihnlpr hjgifnlpr iggelmoer igielmoer igieknogr fhgejmlpr eggeimokr hjigfmlpr fjiehmlpr eiiegmokr igekgiomr iggekmogr iegelmogr iegeknoir iggeknoir igiekmoir ejehmkgiprs giehjmeplrs hjfgimfplrt eigjfmgplrs fjhiemhplrt egfihmiplrs fhejgmjplrt",
  0x0356:
    "fhdjmko fhkicjomr ehdjmgokr fgdjmeokr difhmcokr fhicdnokq djgefnokq fgecdiomqks igehmkcjqos ehdigcomqks iefgmkcjqos fgiecjomqks diehgcomqks ehigcjomqks difgecomqks fhdjkmlnprs fhdjlmknprt fhjldmdjkrptv fhdjlmhnfqptv fhjkdmdjlrptu djhkfmfhlrptu fhdjlmfnhqptv fhdljmdjkrptv fhildkclprjtnvw djglfkelprhtnvw djgkekflprhtnvx fhikckdlprjtnvx",
  0x0357:
    "fhdjlnp fhclilnpq djelglnpq djhlfmlpr fhjldmlpr fhdljmlpr djflhmlpr djelhnlpr fhcljnlpr fhildnlpr djglfnlpr fhdjlmlpr fhicdnlpr djgefnlpr djgehnlpr fhicjnlpr gehlicjpnrt",
  0x0358:
    "fhkigcjpnrs iehldjognrs djflmihpqks fhdlmgjpqks fhgclnjpqks djielnhpqks hjfhdjnpqkt djiehnlpqgs fhgcjnlpqis fhkidlognrs djkgfloinrs djkgielpnrs cjhlehdjprsmv eihlfhcpjrsmu cgjldjephrsmu ehjlfhcjprsmv hjfhlncnjrsov fhildgjpchesqvnxy djglfihpejcsqvnxy hifkcehpcgjtrunxz gjdkfjhpcjetqvnxz ehhilmdhjrclsvpxz fjdjlnhpeihtnvrxy",
  0x0359:
    "fhgcjmokq djiehmokq cjehgiomqkt djehhiomqks iegkcjoeqmt fhkigcjpqmt fggcjmoeqkt diiehmocqkt fhgjcjomqks fhhjdjomqks ehkcgcioqmt iehldjogqmt cjehginpqks dfiegcmoqks ehhidjomqks cjfhgjomqks djhjfhomqks cjiegmoeqkt ehgcimocqkt fhgcmkimqos ehgicjomqkt iegkdjokqms ehhidjnpqkt cjfhgjnpqkt cjiehmoiqkt ehgcjmogqkt hjfhdjomqks hiehdjomqks ehgicjnpqks giehcjomlrs djigmehoqks fhicmgjoqks fhdhcgnpjqsku ehcjknginrltpvw ehcjlmgilrntpvw giehcjnpmortlvw ehcjkmgilnrspvx giehcjnomprtluw ehcjkmgilrnspvx ehcjkmginrlspvx djfjhnlpdhjtevrxy fhdhjnlpjkhtcvrxy djfjhnlphkjtevrxy ehdkhifocljtrvnxy gjdkcjfoeprthunxz",
  0x035a:
    "eidjmglpq djeihnokq gcjkhifoqms cjigehmpqks gcjlfhipnrs ehkcinocqgs djgeimhpqks eifidnoglrs cjkgehipqms gcfhmkioqks dieihnocqkt djigemhpqks ehkcjnokqgt gcjkfihoqms djhiemhpqks djhjfhnpqkt cjehinogqks fhgcmkjoqks eiigcjomlqs djkggeionrs gcjkhifonrt djhiemogqkt cjeihnoiqkt gcjkfihonrt cjehinlpqgt gcjlfhipqmt fhehmcjpqks djeihmhpqks gcehmcipqks ehkcinogqcs eidjhmgnprlsu eidjgmhnprltu djgkeilphqntv djgleilphrntu djhkeihplrntu djgkeihlpqntv djgleihkprnsu djgkeihplqntv djhkeiglprnsu egecmkipqgscu igkcekociqsmu fhildgchprjsnvw cgdhjnfihqptlvw gjdkficjprhtnvx",
  0x035b:
    "fhgcjmlpr fhgjcjomlrt fhhjdjomlrt fhehmcjplrt fhgcmkjolrt gjfhcjnpqkt fhigmcjolrt gcjkgefpnrt fhicmgjolrt gcjkgehpnrt fhgcmijolrt fhegecomjrltv fhdjejhoqmltv fhdjehjoqmltv fhdjhjeoqmltv fhcjehjpqmltv djglehcjorntu gjdkcjephrntv fhdhcgnpjqltv fhdgchnpjrltv djglhkjperntu djgldhjperntu dgjkcjephrntv fhdhcgjpnqltv cjelhngjlqptv cgfhdhjpnrltu djglcjhpeqntu fhdhjncgorltv fhcjfjgjprsmlux",
  0x035e:
    "igehcjnpqkt gcjkiehonrt ehkiclnpqgt cjkgelnpqit djcjenhpqks fhehcnjpqks ehcljnokqgt cjelhnokqit ehcjmglpqit cjelhnoiqkt ehcljnogqkt cjehmilpqgt djglejhpflqtnvw fhildlchjrpsnvw fhjkdmcgjrltpvw djhkfmeihrltpvw cgfhimdmjrptlvw eidjgmfmhrptlvw",
  0x035f:
    "eidjgnlpq cgfhinlpq fhcgjnlpr djeihnlpr eidgjmgplrs djehimhplrt cgfihmiplrs fhcjgmjplrt fhgjcmjplrt cghifmiplrs djgeimhplrt eigcjmgplrs eiigdmgplrs cgiehmiplrs fhicgmjplrt djigemhplrt djhiemhplrt fhehcnjplrt cgdgfniplrs eigjdmgplrs eifidngplrs djcjenhplrt cgigfmiplrs icgkfhipnrs iehkcgjpnrt djglgeionrs gcjkeihpnrt fhigcmjplrt igecinockrsgv igecjnoekqsgv igechnockrsgv igecgnoekqsgv igecgnoekrsiv igechnockqsiv",
  0x0368:
    "fhkigecjqontu gcjkigfpnrseu ecjkiehpnrsgu egjlfhdjprsmv cjkemghlqiptu cjflmikgqeptu fhcjlneglrjtuox hjfjlnfhdjrtuow cejldfgpmreihvnxtzA dhelcgjpnqgifvrxtzA egjlfhcpmrckipvxtyA",
  0x0369:
    "gcjkgifpqms ecjkeihpqms fhegmcjoqks cjgeeinpqks gielcjogqmt cjkeeigpqmt gigcjmoelrs eiecjmoglrs cjgeginpqks gicjmeoglrs cjeignoeqkt eicjmgoelrs cjehejgpnrsku cjfggjepnrsku cjfhegjonrskv cjfhgjeonrskv cjfhejgonrskv eckgegociqsmv gckefgokiqsmv gekcelociqsmv ecehmkioqgskv ejcjhmgnprltesvxy cjfkelnpgqgjrvtxy cjfleknpgrgjqvtxy ejcjhngmprlsetvxy fhegdnjplrlnjvcwtzA fheglncpjqildovxtyA",
  0x036a:
    "gcjkigfoqms ecjkiehoqms fhgemcjpqks cjiegempqks fhecmgjpqks fhgcmejpqks cjiggempqks cjigiemoqks hifkegocjqsmu gidjhjepqmltu eihlfgocjrsmu giflehocjrsmu fhilegdjqontu hifkegocjqntv eidjfjgpqmltu fihkegocjqntv djfjeihpnrskv fhilegdodjptrvnxy egckfihodljtrvnxy hifkegcpdortjvnxz egjldmfhckjtrvpxy fhilegdjorpqtvnwy hifkegcodprtjunxz",
  0x036b:
    "fhgemcjplrt fhgcmejplrt fhecmgjplrt fhegmcjolrt gekcjnflprt gjekfhcjprsmv gejkfhdjprsmv fhejgmcjqoltv fhehecomjqltv fhfjgcjoqmltv fhfggcomjqltv fhegjndjqoltv fhgjecjpqmltv fhegcmdnprjslvx fhegcndmprjtlvx fhegcmjpdnqtlvx fhegcmdnjrpslvx egckfhdljrptnvw fhfjgncojrdpsvlxz",
  0x036c:
    "fhkiecgpnrs giiecgomlqs cgjlgifpqms fhecgnjpqks gicgmeoilqs gicgmioelqs gicgmelpqit gicgjnoelrs dgjlgeeiprsmu gjckfgipqesmu egildjgpqesmu ficjmkgoqesiu eifjdjgpqmltu gjckfgipnrsev cjgkfgipnrsev fhilcgoejrntu ieecinocgqsku iekcimocgqsku ecjlmegpqiseu ecjlmegpqesiu cgjlemgifrnspvx gicgjnepfortluw cgjlenginrftpvw gicgjneofprtlvw cgjlfmgifrntpvw cgjlemginrfspvx",
  0x036d:
    "ejkgehcjprsmu iehkfgocjrntv fhecchnpjrsku igfkehcpjrsmu ecjkjlephrsmu cjkghloiersmv igehecjpnrskv iehkgeocjrntv igelcjoenqsgv cjgkjnephlntfurxy cjgkjnephlfnturxy cjgkjneohlntfvrxz",
  0x036e:
    "ecjkiehonrt iehkkcjonrt giflehcpjrsmu iehkejcjqontv ecjkhjfhqontv iehkfjdjqontv giehcnjpqeltu ecjkehhiqontv iehkegocjqntv fjdjiehonrskv hiehecjonrskv ecjkigoehqntv ecjkgeoihqntv gicfcgnpjqselvw gicehmcpjrselvw fhilcfjpcgetqvnxy cejlgnfidfjtrvpxy fjdjlngoejfntvrxy cjgkjnephiltfurxy hjdjlneogintfvrxy fjdelngoeidktvrwy",
  0x036f:
    "igfkcgjpqms ecglfhipnrs eicjmegplrs igekckgpqmt ecjkeihpnrt fhcgmejoqks igekcjgpqmt igfkckjpqms fhecgnjplrt eiecjmgplrs eicjmegpqkt fhcgmejolrt igcjmekoqgt igcgmekoqgt igcgmekpqit igcjmekpqit fhildecfprgsnvw cgjlendfjrgtpvw gjckjnepgnfsrvw cjgkjnepfglsrvw eihldfceprjsnvx ejcgknjmgrftpvx",
  0x037c:
    "fhkiegconrs igcjgnepqks ieckengpqks gecjenlpqit fhcegmjpqks igckgnepqks fhcgemjpqks cjelgnoiqes gecjgnlpqit fhegcmjpqks fhkicgeonrs cjglenoiqgs fhkicegonrs fhiljkegcqptnuw cgekfhjpiortnvw fhikcegolrjsnvx fhjkcegojrltnvw fhilcgeolrjtnvw fhilegcolrjtnvw",
  0x037d:
    "fhilgecjpqntu iehkinkgcrptu igfkinkecrptu gidjhjoenqltu eidjfjognqltu hifkgecpjrsmu geecjnoglrsiv gegcjnoelrsiv gegcinoclqsiv fhileglpjrcsnvw fhikeglpcrjtnvx fhiljkegprctnvw fhilcjeglrotnvw",
  0x037e:
    "fhgecnjpqks cjkekgnpqit gecjmglpqit gecjmelpqit fhcfcgomjrsku fhchceomjrsku egigmecjprskv gegcciomlrsiv fhgjmecpjrsku fhejmgcpjrsku geigdjomlqsiv egiemgcjprskv fheglncpjrsku cgekfhjpdjotrvnxy cegkfhiodojtrvnxy fhilcfjpcgltqvnxy fhjkdmegcqjtlvpxy egckfhjpdjotrvnxy fhjkdmcgeqjtlvpxy djglemfhkqirtvpwy fhikdlegcrptjvnxz",
  0x03c0:
    "iggekno igiekmo iegekno ejiehmokq eggeinokq gjigfmokq hiigemokq gefhmilpq fiiegmokq iefimgkoq fhgejnokq ighimekoq iggjmekpq geegmiloq ieejmgkpq ejehhiomqks fieggiomqks gjfhfjomqks gjfgfiomqks ejhjfhomqks hiegeiomqks eghieiomqks fhhjejomqks figjfgomqks fhfjgjomqks egfigiomqks hiejehomqks geehieomlqs egjlfhipnrs fihlejgpnrs gifjehnplqs hiflgjepnrs eihjfgnplqs gjekhifonrt ejgkfihonrt egjkfhionrt fghjeinplqs ehfjginplqs fjehginplqs hjfgeinplqs",
  0x03c1:
    "geiedhnplrs geigdfnplrs gedjfnoilrs gedjhnoilrs gedfjnoelrs gedhjnoelrs geigdhnplrs geiedfnplrs geiedjnplrs gedfjnoglrs gedhjnoglrs geigdjnplrs gjekfhcjorntv ejglcjfphrntu egjkcjhpfqntv ehejcjhpnrltu fggjcjfpnrltu ejgkfhcjorntv",
  0x03c3:
    "gegilno eiglmep gielmgp geeilno gjfglnoeq ejehlnogq fhegjmokq igelgnoer ieglenogr egikgnoer fhejgmokq fggjenokr eigkgnoer geilgnoer giekgnoer ehejgnokr gejlenlpq egikenogr fggjmelpq giekmgoer eigkenogr fhgjemokq ehejmglpq gejlgnlpq geilenogr eigkmeogr giekenogr fhegjmlpr fggjenlpq ehejgnlpq fhejgmlpr fhgjemlpr ieilgnoer egjkgnenprs fgeheinplqs gjekgnenprs ejgkgnenprs ehfgginplqs fhileglpnrs fhhjejnolrt",
  0x03c5:
    "chjligfoqms ejcjmehpqks igekclhpqms fhchmejoqks igekcjhpqms igcljnfkqos igclfkoinrs igclekognrs hjckfgeiqosmv djhkiegeorsmu gielecjohrsmu iehkdhoejqsmu hjckfgeiprnsu cjhkfhejprntu fgfichjpnrltu eiegcjhpnrltu chjkfhejprntu eifghjconrlsu ieigcjoenrsku geigchoenqskv geigdhoknrskv ieigdjoknqsku",
  0x03c6:
    "djhlgiepqms fgchjnlpqes djeignlpqes chfginlpqet chjlgifpqms eidjhnoelqs eidjhnlpqet gichjnoelrs fgchjnoelrs gidjhnoelqs ejficjomhqsku igfkechpjrsmu djhlemejnrptu chjlfmfhnrptu cheljmhilrftpvx gjdjlnepfnhsrvx hjckjnfofhptrvw dhjkhneoejptrvw ieigecipqcnsukw geigkcgoqcntukx ieigkcioqcnsukw igecgnoclqsiuew",
  0x03c7:
    "eigedemplrs fhejchmpqks igcjlnepqgt fgchjnepqkt eidhenoglrs cjhlmiepqgt ejckenhpqks eidehnoelqs igchlnepqgt fhchenjoqks ejcjenhpqks eigedhmplrs fhejchmplrt fgchjneplrs fhchenjolrt fhchjneolrt chjlmgepqgt eiegcehpnrltu gjekdjephrntv",
  0x03cf:
    "fhejmko fgeimkp igekmgp igfkmip fgeilno fhejlnp ejehmkogr fhfjmkoir egeimkogr fgfimkoir ieigfnokq geigenokr fifgmiokr egeimgokr fjfhmiokr ehejmgokr eiejgnlpq fgfhinlpq fhfgjnlpr ejeihnlpr iekgenogr gekienogr gekifmoir iekgfmoir ejhiemhplrt eigjemgplrs fhgjfmjplrt fghifmiplrs ehigfjomqks fgiehmiplrs eigejngplrs fiigegomqkt eiegjmgplrs fgfihmiplrs ejehimhplrt fhfjgmjplrt",
  0x03d4:
    "fhkigeconrs fhgecmjpqks igcjmemgorsku iecldehpqintu igcldgfpqintu cjelfkgpnrsiv fhcfchomjrsku cjglhkepnrsiv fhcgceomjrsku egiemgcjorsku iggedjokmqsku fhhjmecpjrsku iggecjogmrsku iegedjokmqsku gecjmekpqiseu fhilegjpdlqtnvw fhikjlegcrotnvx fhjkegcpjrltnvw fhikegdlprjtnvx fhilegcplrjtnvw hifkdehpcfjtrunxz",
  0x03d5:
    "djiggemplrt djiegemplrt djigiemolrt fhilegcjpqntu hifkegcpjrsmu iegkecjonrseu igekgcjonrsgu fihkegcpjrsmu djcjmemgprltv fhilegjpcqntu djiggjoemrltv djieceogmrltv hifkegcpjrntv fihkegcpjrntv fhilegcpjqntu fhikegcpjrntv",
  0x03d6:
    "fhegcnjpqks djkgcjgpersmv iegkgcjpnrseu igekecjpnrsgu cfjlcjephrsmu fhcgemcpjrsku geegmicnprskv fhcegmcpjrsku chjlcjgpfrsmu gjekfhdjqontv cjkgelmpqiseu fhecgncpjrsku gekiegcjprsmv iggeknmcjqptv fhdjknjlegctqvpxz fhcfjnlpdehtourxy djflgmgjekrtnupxy fhchjnlpdgftourxy djhlemejgkrtnupxy fhjkdmegcrjtlvpxy",
  0x03d7:
    "geckfhipnrs djgienoglqt djeignoelqt fhegcnjplrt eigedjmplrs fhgecmjplrt djgeginplrt djgeeinplrt gigedjmplrs fhcfchnpjqltv fhcgceomjrltv fhgcencpjrltv djehejgpnrltv djfggjepnrltv fhcgemcpjrltv fhcegmcpjrltv igkeecjoqgmtuix iekggcjoqemtuix gekigcjpqgmtuix iekgkcjoqgmtuix",
  0x03d8:
    "fhkigeecoqntu djelcjgpnrsiv giflgedojrsmu eihlgecojrsmu fhecgcmpjrsku geikigckqonsu fhildgceprjsnvw hifkdhcfprjsnvx fihkcfdhjrpsnvx iggeecjoqgmtukw iegegcjpqemtukw iegekcjoqgmsukw",
  0x03d9:
    "iegkcjnpqes ecjliggeorntv giflegdpjrsmu fhgccenpjrsku djkefjgpnrsiv gjfgmkcjprseu dhjlcjgpfrsmu iehkegcpjrsmu fhcegnocjqsku cjelmigoqeskv ecjliegeorntv cjgidgepnrsku iegeknkcjrptv cjigmegplrseu fjckfhdhjrptnvw cjfkehgiprltnvw cjekfhgjprltnvx gicjfnhnerptlvw cfjkfhdhjrptnvw cjhlemfkjrntpvw",
  0x03db:
    "fhilgeecoqntu dhjlcjogfrsmu ehdjejognqskv gcjkgiepqgnsv iehkkgcojrsmu igfkkedojrsmu fhdhcfnpjqltv fhdgcenpjrltv fhcfdhjpnqltv igkecjogmrsiv iekgdjoemrsiv gekidkoemrsiv",
  0x03dc:
    "cjglfnoir fhkifjconrs iefgmkcmors gidglnfoqit gjckgnfpqit cgjkgnfpqit igckgnfpqit gcjlgnfpqit fhcfjmlpqis cjflgmoiqes gidgfnoilrs fgkickmpqes fhcfgmjpqks cjglfmoiqes iefgmkclors fhcgfmjpqks fgckjnokqet giiedgnplrs fhfjcmlpqis fgcjknoiqes fhkicgfonrs iecjfngoqks fhkicfgonrs cjfgmiloqes iecjgnfoqks fhkicfjonrs fhkiiecpnrs fhfgcmjpqks icckgnfpqit gjckmgfpqit fhilfjdgorntu hifkdgfpjrntv fhikcflpjqntv fhjkcfjplrntu fihkdgfpjrntv fhikcfjlpqntv fhildgjpfqntu fhilcflpjrntu fhildgfpjqntu dgflinhimrptu fhikdgfpjrntv ejhjfndjgrotlvx",
  0x03dd:
    "fjckfhipqmt dfjlgifpqms cfjlhifoqms djflfgipqmt ieclhkipnrs gcilmcfoqit hicjmkfoqit gcjlmgfpqit cfjlfihoqms gidjmkfpqit cjfkfhipqmt iecljnhkprt fjckfhipnrs cfjlhifonrt cfjlfihonrt cjfkfhipnrs cfjkfhipnrs cfjlfhionrt igkcimocfqsiv ickgimocfqsiv",
  0x03de:
    "fhcfjnokq cjkgfnoir dfjligfoqms gccimkfpqit ejdjmgfpqks fgiecjnpqkt fhkifjcoqmt cfehmilpqgt fhicfmjpqks eidjmgfolrs gcflcfipqmt cjflfgoiqmt igdjmkfoqit fhiecnjpqks ehcfjnogqkt iecjmgfoqks fhfjcmjpqks fgcjfnokqit eidjmgfoqkt ehcfjnokqgt ejdjmgfplrt fhfjcmoiqkt fgcjfnoiqkt fhcfjmjpqks fgiecfnpqkt fhcjfmjpqks fhfjcmokqit fgcfjnoeqkt fhejdjnpqkt ejfhdjomlrt icckmgfpqit ecjkmgfpqit ieclmgfpqit djhlfmdgfrjtpvx fhdjkndgfrjtpvx djhlfmejgkrtpux fhjkdmcfjrltpvw eidjhmgnprftlvw djflgmfhjrntpvw dgflindjhrmtpvw ejdjgnfnhrptlvx eidjgmhnprfslvw ejfhdjmonprtlvx fhdjkncflrjspvx ejdjgnhmfrpslvx djflhmdgfrjtpvx",
  0x03fc:
    "fhkin igehmko iefgmko geflmip gehlmip fhjkilnpq fhjliknpr iegefmokq fhjlhifonrt hjfkfhipnrs fjhkfhipnrs fhjlfihonrt fhjkikipnrs fhfiknilprs fhjlfjkpnrt fhjkjnikprt giejhjfpnrltu eigjhinpfqltu",
  0x0660:
    "igeckmo igdfcenpkqs echjginpkqs ecgjhinpkrs igdecfnpkrs ceigdfmplqs gihjecnolqs hjgiecnolqs dfigcemplqs gjhilndecfrtpvw hjdflngicertouw gidflnhjcertouw hjgilndecfrtovw gjhilndfcertpuw cedfgjhiprntluw gihjdecfprntluw hjgidecfprntluw dfcegjhiprntluw gihjdfceprnsluw cedfhjgiprnsluw gidfhjceprnsluw",
  0x0661:
    "igecmkfhlrptu ecjkfjlphrsmu igdkdjlpfrsmu echkdhlpjrsmu igfkfjlpdrsmu eckgmidjlrptu igecmkfhnrptu eckgmidhlrptu igecdjlpnrsku hjdfmkgicertpuw hjflmcgiekrtpuw dfjlmgikcertpuw gicelnhjdfqsrtvxozA dfhlgkjpnrcejmvxtyA gihjdnfolrcmfvpxszA",
  0x0662:
    "ecigchnpkrs eccjhnoikrs ecfjhnoikrs ecfhjnogkrs ecchjnogkrs ecigfhnpkrs ecigfjnpkrs ecigcjnpkrs gihjemdpqeltu giejhmdpqeltu gidjhmepqclsu gidhjmepqclsu hjeldngicertpuw gidflnhjdretovw gicfhjdepqntlvw gicfhjdpeqntlvw gicfhjepdqntlvw gicehjepdrntluw",
  0x0663:
    "igdkgifpqms gihjdnoelrs giigdmoelrs ecjkfiochrsmu dgkefgocirsmv echkfhokjqsmu dikefiocgrsmv ecjkfjokhqsmu igckfglpqmseu gidhdjomqeltu giichndpqeltu fhigfjocmrsku gidgdinpqelsu gidjhmdpqeltu gidhjmdpqeltu giflhjlpdqsmu gihjdmdpqeltu ecigfiocnrsku igfgmclpqescu ecigfjoknqsku igfgmclpqcseu gihjdnepfortluw gihjdneofprtlvw hjdlengifmrtpuw hjdlfmgienrtpuw gidgdinpfreqtvlwy gidhjmdperfqtvlwy",
  0x0666:
    "gieclmo eciggnkpq eciginkpq gidfcenplqs gidecfnplrs cegidfnplqs dfgicenplqs gifldmdlnrptu gielcmclnrptu cedfjnhnprltu giclfnemlrpsu dfcehnjnprltu gidlenfmlrpsu gicflmdelqptv cedfgnionrlsu",
  0x0667:
    "hjdkgiecpqntv echkdgoejrntv giigdnfpqcltu ecjkdioehrntv gifjhmdpqeltu eckigndjlrptu gicelnhjdfrsovw dfhlingkcertpuw gidehjdpfrntlvw eckgigceprntugx gekcejhpqintugx gckeehjpqgntugx",
  0x0669:
    "iggiecnpqks giiegcomlrs ecglkinoqgt gigeicomlrs ecilkgnoqit gihjmcoelqs ecjkilhpqms echkgljpqms gihjmeoclqs gigemcoilrs giicmeoglrs ecglinokqgt gihjecomlqs hjgiecnoqks gekcmigmprs gckemigmprs ickemgimprs gihjdfceprsmluw gihjdecfprsmlvw hjdecfnplqgilvrxtzA gihjdfceprmsntvxlyA gihjemfnprcsdtvxlyA gihjfmenprctdsvxlyA gihjcmdnpresftvxlyA gihjdmcnpretfsvxlyA",
  0x066b:
    "igeckmhjdeqtuow gicfiegcqonslvw dgkejneiqchspvx ickehnegqcjspvx gekcjndiqehtpvx eckgjnejqkhspvx gicfhjdeqontlvw gihjcmdnqepslvw gihjfmenqcptlvw eckiigdeprmtugx iekcehjpqgmtugx ickeejhpqimtugx hjdecfnplqgikmvxtyA gihjencolrfmpvdwszA gihjdnfolrcmpvewszA",
  0x066f:
    "giigecmplrs igiemckoqgt eckikgmpqgt eciljkgpnrs igicmekoqgt iggemckpqgt ecglhkipnrs iggcmekpqgt gihjecnplrs echkgljpnrt iggcmekoqit iggemckoqit hjgiecnolrt igecmikoqgt gihjdecfprnslvw gihjdfceprntlvw hjcegidfprnslvx gicfhjdeprnslvw gidehjcfprnslvw hjdfgiceprnslvx",
  0x0672:
    "gidhdjepqmltu cejlfiochrsmu giflejogdrsmu ceicfmhpqiltu gigejmdpqeltu cedhfhipqmltu eidhlmgicertpuw gicfeihpdrntlvw cegjeidphrntlvw igfjmkecqkosukw igkemcfiqcosukw eckimgfjqkosukw",
  0x0673:
    "fjigecmolrt ehchcejpnrskv gidgdioenqltu egkifgcpmrsev cjglcioenqsiv igdkckgpfrsmu echkgkcpjrsmu cecifnhpqiltu giegjndpqeltu djecfjgpmrsku chilcjgpersmv dgelfgcpirsmv igckegoinqsev cikeecgomrsiv ecgkcjoknqsiv dfhlinhjdretpvw ehchlniojkcetvrwy gidifmlpdgnteuqxy dhfkhnipjkdtevrxy gidifneihrdtpvlxy ceehjnhidfqtpvlxy",
  0x0676:
    "gidgecnplrs gifgdnoelrs gidgfnoclrs gifgecnplrs cegjdfhpnrltu ickecjgpnrsiv iekcejgpnrsiv cedfmihoqiltu ieglfgcpnrsev icgldgepnrscv echkcejpgqsmu gidhdenpqelsu fhdkgiceprnsu gidedhfpnrltu gicffhdpnrltu gidfhmceprlsu gidhfmceprlsu eckicegpnrsiv eckihnoiclrtu",
  0x0678:
    "eciligceqonsu echkgelpjrsmu echkgclpjrsmu cekgecnpirsmu ecilceoiqgnsu echkmigclrptu dfhlinhjcesqpvw gifjcneihrsolvw gidjencihrsolvw igecgcipqensukw ecgeinoclqsiugw ecgejnoglrsiugw dfhlinhjceqsrtvxpzA djelcihpmrgirvnxtzA fjcleihpmrgirvnxtzA",
  0x0679:
    "echkcegojrsmu ehkiejgpcrsmv chkicjgpersmv gckejlgpmrsiv gekcjlgpmrsiv eckicjlpgrsmv igecejgpnrsku gekccjgpmrsiv cegkjndflrhsuow ceikdfhpjlsqnuw dfhljmceinrtuow dfhlcejpnriomqvxtyA ceikdfhpjlrsqtvxnzA dfhlcejpnqiorvmwtzB",
  0x067a:
    "gcjkigecoqntv igekicgpnrscv igekkcgonrscv gjcekneiqchsuow ejglcnfihrsiuox gifgdnhjersolvw egckdhfhirsonvw eihlcmgicertnupxz gihjendodhptrvlxy giceeihpnrcqtvlxy",
  0x067b:
    "echkgecpjrsmu cjkgenchirsov cekgcioenqsiv gckeciokmrsiv gekciloemqsiv eckgcjokmqsiv gckecjogmrsiv eckgcioemqsiv ehcjemchirptukw dfhlinhjqcespvw dgeljneiqchspvx dfhlinhjcqdrtvewpzA ehjkencochilnvtxrzA eickdgepjrdlhvtxnzA",
  0x067e:
    "gcjkgiecpqntv iekcceognrsiv ickecjognrsiv eckiejognrsiv geeclnhmirptu icekjnkehrsou iekcejognrsiv eckiceognrsiv gidhfmhjcerspvlwy hjelcmgjdfhtrvpxy cejlgnfhdqiktvpwy",
  0x0690:
    "igecmgkoq iggcmekoq iggemckoq eckikgnoq igicmekpq igiemckpq igecmikpq iekcgeocnqs ickegcoenqs ighimcoekrs iggjmcoekqs iekcgcoenqs ickegeocnqs iggjmeockqs ighimeockrs ickeecognqs eckigeocnqs eckigcoenqs iekcecognqs hiigecmpqks gjigecmoqks iggjecomkqs ighiecomkrs igiegiomqcktu ighjgcomqeksu ighjgeomqcksu iggiicomqektu ighjicomqektu gjeclnhimrptu ecgljnhkirptu ecikhnjlgrptu giecjmhnprlsu ecilhjgkprnsu gjecknhimqptv ecjlgmikhqptv ecgljmhkiqptv ecgkhjilprnsu echlgijkprnsu gjdecfnplqhirvtxy dfcelngpjrhoivtxy dfcelniohrjpgvtxy decflngojrhpivtxy decflniphrjogvtxy gidfcenpjqhrtvlwy dfcelniphjgotvrwy decflniohjgptvrwy gidecfnpjrhqtvlwy gjdfcenplrhiqvtxy dfcelnjpgqhioutxz decflniphqgjoutxz",
  0x0691:
    "eckiigdfprntu ickedjhpqintu iekcdhjpqgntu iekcfjhpqintu ickefhjpqgntu eckifjkgprntu ickedhjpqgntu iekcdjhpqintu hieclmchjrntpvw hieclmehjrntpvw dfjlcegomrlphuixtzA hidfcenplqchjvrxtzA hidecfnplrehjvqxtzA dfjlcegomrhpluixtzA",
  0x0693:
    "igdkgeeiprsmu gieldjchqosmu echkegocjrsmu giflgcicpqsmu ecjlejokhqsmu igelinckqesov gieldicgprsmu gidjchnpqeltu gidicgnpqelsu eckgigeiqcptumw gckeigegqcptumw ickeigfiqkpsumx djchlnepgietovrxy dicglneogifptvrwy gidicgnperfqtvlxy",
  0x0696:
    "giecmgloq gigcmeloq ecilgnokq gigemcloq ecilkgnoq gieclnogr gigjmcoelqs gigjmeoclqs gigemkoclqs ecilgcoenqs gigcmkoelqs ecilgeocnqs gjgiecnoqks gigjecomlqs gekcficiqomtu gckeeidiqomtu ecegmcipgrsku eccgmeipgrsku gekceidiqomtu gckeficiqomtu gihjicomqeltu ecdgmeiogrsku gihjieomqcltu gihjieocqmltu ecficiomgrsku eceidiomgrsku ecgcmeiogrsku ecgemciogrsku gidfcenpqglsu gidecfnpqgltu gidhcgnpqelsu gidgchnpqeltu gifhegnpqclsu cfgidenplqsgv dfcelngogjptrvw decflnhojogtrvw dfcelnhpjpgtrvw decflngpgjotrvw dfcelnhogpjsrvx decflnhpgjosrvx dfcelnhojpgsrvx dfcelnhogjpsrvx giehfgnpcqdrtvlxy gifhegnpcrdqtvlxy gidgchnpeqfrtvlxy gidhcgnpfqertvlxy",
  0x0697:
    "chehecjpnrskv ecigejnplrsgv echkcgoejrntv ecdfhnilprsku eccjhnoilrsgv echkegocjrntv ecgkchjplrntu ecgkehjplrntu ecigehnplrsgv ecejhnoilrsgv cehkdfhplpjtrvnxy dfcelngochjtpvrxy decflngpehjtovrxy dfhlcempgoltjvrxz",
  0x069f:
    "igecknogr echkjlomq ecilgkomr igeckmoir ecilgknpq echkjlnpr eciljlgpnrs ecgkhkipnrs echkgkjpnrt ecjlilhpnrt echkfjcjqosmu ecjlehchqosmu ficimkecgqsov ecilegcgqosmv ecilfgdgqosmv eidimkecgqsov ecjlfhdhqosmu echkejdjqosmu echkejdjqontv ecjlfhdhqontv eidimkecgqptu ecilfgdgqontu ecilegcgqontu ficimkecgqptu ecjlehchqontv echkfjcjqontv decflngpiortu dfcelngoiprtu dfcelnhojprtv decflnhpjortv fjcjmkehchsquow ficimkegcgsquox eidimkfgdgsquox ejdjmkfhdhsquow ejdjmkfhdhsqpvx eidimkfgdgsqpvw decflnhpjlnsrvx dfhlcemplpjtrvx cedfgnlolnitrvw decflngpilnsrvw decflngpinlsrvw dfcegnlolnitrvw dfcehnlolnjtrvx decflnhpjnlsrvx",
  0x06b0:
    "igcgieocnqktu igeccfgpqmksu iggefgcpqmksu igfjehocnrktu igcjgcoenrktu igicmegmorktu dejlgncflrithvpxy gjdekncfnrhtiupxz degljncflrhtivpxy gjdeknhicfntqvpxz degljmcflrhtiupxz",
  0x06b1:
    "echkgceojrsmu iceldfhpqintu dejleiochqsmu gcekflhpqintu gcekechoqintu gcekdfhpqintu chejdmehirptukw chdejnhieqptukx ehilejdpcgrtumx iggemcejqgptukw eckikgeiqcpsumx gckeikocnrsiugw ejfilndpgichnutxryA dfcglnjphicelvswrzB dechlnjocfltivhwrzB",
  0x06b2:
    "gjecejogmrsku dejlieochrsmu iceljnkehrsou eckigndjkrsou iedkclhpqintu icelfkhpqintu igiemcejqgotukw eckgkideqgosumw djkgicoenqsiugw hidejnlpcfnthurxy cfdehnlogijmtvrwy gjdekncfimrthvpxz",
  0x06b3:
    "gicgdioenqltu childjgpersmv fjigecoimrltv fjigieocmrltv djglcioenqsiv gidicgepqmltu igiemckpfnrtv ecdjkigpnrskv dfhlindicgrteupxy ehchlniodjntevrxy gidifmlpcgentuqxy",
  0x06b4:
    "gigccjfpqmltu ecildejpqgntu gigefjcpqmlsu decfhniplrsgv ecilgnfjkrsou deechniplrsgv dejlgncifqlthupxy gjdeknficqnthvpxz dejlgnhlcfisqvpxy degljmcifqlthvpxz igiemcgcirseouwky eckgkigeirseovwmy ickekgioqemsuiwgy",
  0x06b5:
    "echkcgepjrsmu chehdejpnrskv dhigcjepmrsku gcjligkeoqntv igekgnmcpqsiv echkglepjrsmu icigemcgprsku cjigecmplrsgu fieglnejgrctuow giclfidfgrptumw fichlmdfhrdejvtxpzA fieglndohlgicvtwrzB chehcjnplrfpiluxtzB",
  0x06b6:
    "echkgjdeorsmu ehgifgdpnrsku gigccgfpqmltu gjecejgpmrsku cfhlgideprsmu echldejpgrsmv ecdejnokgqsku eckidkmpgrsku dejlgncflrhspvw gjdekncfnrhtpvx dejlgncfhlrspvw igiemcejgrotukw",
  0x06b7:
    "ehchdejpnrskv gifjgcoenrltu echkcgepjrntv djkgcioenqsiv gcekdfhpirntu fjecinmgpqltv djkggeicqontuix igcjmkecqkotuix digcmkieqmotuix dfhlindhcgrteupxy ehchlniodgntevrxy dejlgnhldiftqvpxy",
  0x06b9:
    "ecejgnkpqit ecdjgnkpqit gicgieocnqltu gifgicoenqltu chkedjgpmrsiv dejkechonrsiu fhkcejgpnrsiv ecegjmgpkrsiv gifgcnoelqsiv giicgmfpqmlsu echkdgeojrsmu fhkiejgpdrsmv icelechoqintu eciejmgpkrsiv fhclgidfprnsuix degkjncflrhtuow chflgiceprnsuix ejglcnehirltuow dffhcnlpirhiqvtxy decflnhpjqjlrvtxy chflcenpirhiqvtxy dechfmlpiqhirvtxy decfhmlpiqhirvtxy defhcmlpiqhirvtxy",
  0x06bd:
    "echkdejpqms ecejmgkpqit ecdjmgkpqit deilgegcpqsmv cfhligdeorsmu djkgchoenqsiv fhkcejognrsiv echkfjcjprsmv dhfhmideprsku ehdechoinrsku ecgeeiomkrsiv ecdigcomkqsiv dejlcflphrsmu ecigfjomkqsiv fhckdeipgortumw dehkchfoqiltnvx deilcfhpglrtumx dejldfceprhsumw decfimlphrhmjlvwtzB degkfhcojrlrivtxnzA dehkchfoirlrjvtxnzB hjcfkmdejrnrhvtxpzA dehkcfhoirlrjvtxnzB degkchfojrlrivtxnzA",
  0x06f0:
    "igechnkpq ecilhnoir echlinogq igecinkpq dihlehipqmt fihlchipqmt eihldhipqmt fhilcihpqmt ickehmipqgs iekchmipqgs gckeinhpqit gekcinhpqit cikehnipqgs eikchnipqgs dhkeimhpqit chkeinhpqit dikehmipqgs ehkcinhpqit fhchmkipqgs ficimkhpqit gjhiecmoqks igfimchokrs ehdhmkipqgs eidimkhpqit igfhmciokrs giecimhplrs hjechmipqkt iggemcipkrs gjhiecmolrt hjechmiplrs gjechmiolrt gjecimholrt gckehnipqgs gekchnipqgs cehlindfirhtpvw gjhidecfprmtlvx ceilhndfhritpvw gidecfnpirhtlvw hjdfcenphqitlvw hjdecfnphritlvw gjcehidfornslvx gidfcenpiqhtlvw gjdecfnphrislvx gidfceipnqhtlvw hjdfhnceoritlvw gjdecfnpirhslvx",
  0x06f1:
    "ejeclnhpqit cjelmchoqit ejclmehoqit eccjlnhpqit igelfichqontu dfhlceiomrsiv eidelnochrsiv cfcilnoehrsiv ehkijkhpcqsmv chkijkhpeqsmv igclehdiqontu hjekechoqintu ehchlnemirsou deeicnlphrsiv cfcienlphrsiv dfhljnceirmspvx dfhljmcemritpvw dfhlinceirmtpvw ehchlnjpckptivrxy chekehlpjqirtvnxy hjdfkncenrhsivpxy",
  0x06f2:
    "echligchprntu cfhldehpirsmv fhilejcphrsmv gjdjenochqsku djcimelphrsiv giejdnoehqltu ieejdnokhqsiv icdjenokhrsiv ecdejnokhqsiv gicfhndeiqotlvw gjdfhndierotlvx gjcehneidrotlvx",
  0x06f6:
    "gjechmokq iekchnoir ickehnoir giechnlpq eckihnoir eckignokq giechnokr gjechmlpr fhkiichoqmt dhkiiehoqmt ieglchoeqms icglehocqms ichlehoiqmt iehlchoiqmt gjfhdhomqks igiemchoqks gifhchomlrs igicmehoqks giehdhomlrs iegkdhoeqmt fhkcicgoqmt hjechmoiqkt gjehchomqks hiechnokqit ehichnokqit chiehnokqit dhfhgjomqks hiechnoiqkt igkemchpqit gekimchpqit gjdfcenphqltv gidecfnphqltu gicfdehpnqltu gjdfhnceorltv gjdfcehpnqltv gidecfhpnqltu gjdecfnphrltv gidfcenphrltu gjdhfmfhnrptlvx giehdmhpcnqtlvw gjehchnpeortlvx gifhcmhpdnqtlvw",
  0x06f9:
    "echkmip ehchmkoir fhdhmkoir igechnokq fhkidhomr chehmiokr ehchmiokr fhdhmiokr gekchmoir gckehmoir eckghmoir iefgmkdhqos fhdgicomqks ehiccgomqkt chieegomqkt chigfhomqks ehigdhomqks igehdhomqks igfhchomqks fhigchomqks igehmkdhqos dfcelnhoqit decflnhpqit dfhlcempqit dfcehnloqit iggcmehpqks decflnhpjqirtvw decflnhpiqjrtvx hjdfcenpkqhqivtxy dfjlcehpmqlqivtxy dfhlcejpmqmpivtxy dfhlceipmqmpjvtxz decflniphqhpjvtxz cehldfipmqmpjvtxz dfcelnhojrhioutxz decflnjphqhpivtxy hjdecfnpkrhrivtxy decflnhpjrhiputxz",
  0x0776:
    "echkigceorntv gihjdnfpqcltu cedfhnjpqgltu gihjfndpqeltu giigdmfpqcltu cedfjnhpqiltu hjdfkmgicertpuw gifhdndjfrptlvw cedhjnfjhrptlvw igecmkgenqsiovwky eciemgoclmsgquwky ecgcmioelmsiquwky",
  0x0778:
    "iggicenoqks cekigknpqgt giclemoiqgs cekgiknpqit gielcmoiqgs ceikjlognrs cegkhloinrs gielcmogqis giclemogqis cegkinokqgs ceikgnokqis iggicneoqks gihjceomlrs hjgicenpqks cehlgkjpqms cejlikhpqms igglencoqks gihjcemonprtlvw cejlhmikhrntpvw cehljmgkjrntpvw gihjcempnortluw cehlingknrjtpvw cejlgniknrhtpvw",
  0x0779:
    "hjdfkngicertuow gcekhngelrjtuow icekjnielrhtuow igekcmecjrltuox igkcencfjrltpvw igkecndejrltpvw gihjdncmqepslvw gihjfnemqcpslvw igeciclpqensukw igecgclpqensukw igecgckpqgntukw hjdfcenpkqgipvlxtzA cehlgkjpnrdfjvmwtzA hjekcmflcrginvtwpzB",
  0x077a:
    "hjckigceorsmu gicficognrltu ieckchoinrsgv geckhncljrsou ieclcjognrsiv igfkcncglrsov iggelnoecqsku igielnoecqsku igiekmogcrsku gihjcmcenrptlvw hjelcmgidkrtpuw gihjdnencrptlvw",
  0x077e:
    "giigmeecprltu gihjmemcoqltu giiemgecprltu gigemiecprltu giigmemcprltu giecicognrltu igkekcnpglrtu hjdfkncegiltrupxz gihjencpfmdtrvlxy gihjdncfemrtpulxy gihjdfmpcentrvlxy",
  0x07b0:
    "iggcemkpq igicenkpq igegceomkrs igehdeomkrs ighimcepkrs iggjmceokrs igeideomkrs igejceomkrs iggemcepkrs igecmgepkrs igiemceokrs igecmieokrs iggiicomerktu ighjgcomeqktu ighjicomerktu iggigcomeqktu igejgmceqoktu igdeeihoqmktu igdegjepqmktu igcehiepqmktu igegjmceqoktu igdeehioqmktu igdehieoqmktu iggjemceqoktu igceejegprsmkuw igdeeheiprsmkuw hicekngjdeqtpvx cehlindegrjtpvw ceilhndejrgtpvw ceilhmdejrgspvx cehlimdegrjspvx giceindegrptlvw hjdejncehrptlvw cehlimgjdeqtpvx hicekndejrgspvx hicekndegrjspvx ceilhmgjdeqtpvx ceilhmdegrjspvx",
  0x07b1:
    "iceligdhprntu iceldjhpqintu iceldhjpqgntu iceligdjprntu ecjkgigecqptumw dekgjmficrhtuow gekifgicprntuex igkecgipqcnsuex iekggicpqinsuex cehlindfcgrtjupxy fichlmhidejtrvpxy gjcjhnlpdinteurxy",
  0x07b4:
    "deehinlpqgt fjkggicepqsmv gcekigejprntu iccgenlpqcsgv fikggicpersmu dejlcheonrsgu cehlgkepjrsmu cgilmcepqisgu deeihmiplrsgv fjcemgimprsku gihjicepqmltu gcekejhpqintu igiccgnpeqsku giclmiepqisgu gcicglepnrskv dejlgnfilrhspvw fidelnhpgjnsrvx dejlgnfihrlspvw degljmfilrhtpvx dejlgnfihlrspvw fjcelngogjptrvw dejlhmcehrntpvw fidelngpgjotrvw",
  0x07b5:
    "gcekigdhprntu fgdlehipnrsgv gigchjfpmrltu igfkcigpqcnsv dhigcjepmrltv gigcicfpmrltu fichlmdejrgtpvw ficlhngjdeqtpvx degljmficrhtpvx igiciekpqcntukw gcicgekoqinsukx igiceckoqgntukw",
  0x07b6:
    "dejliecphrsmu iedkjnclhrsou fjcjlnceqmhtuox ecjkiggecqotumw gidjfngcqeptlvw cgeljnficrhtuow igecmiclqeosukw igiemcckqiotukw eckgkicnqiosumw dejlgnhldjftqvpxy gjdekndjfrnthvpxz degljmdjfrlthvpxz",
  0x07bc:
    "ejigcempqks deehmilpqgt igdkmgepqks dejlcehpqms igckmiepqks ceejmglpqit ehigdempqks dicgenoilrsgv djchmkeoqisgu djchlnepqisgu cgdienoglrsiv deieegomlrsgv fjcjlncehrsov dejlfhdhprsmv dejlcheohrsmu djekjncehrsou ejdkjncehrsou gekicnoieqsmu iekgcnoieqsmu hjfkdejpcehtrvnxy fgcelnjpfjnthurxz fidelnhpfhntjurxz fhjkdehoilptrvnxy fjhkcejoglptrvnxy fjgkceiohlptrvnxz",
  0x07e0:
    "iggeecmpkrs igiegcnokrs igieicnpkrs iggeicmpkrs igecgcnokrs igecicnpkrs iggegcmokrs igieecnpkrs ighimemcprktu iggjmemcoqktu igfjiecpqmktu igdggceoqmktu gjdfknhiceqtpvx dfgljncehritpvw ceilhndfjrgtpvw dfjlgmceirhspvx dfgljmcehrispvx gidfgnceirptlvw",
  0x07e1:
    "dfjlceiohrsmu icflchipnrsgv ejdlehipnrsgv iedlhlipnrsgv cjchmieplrsgu dfechniplrsgv dfjlgmcehrnspvx dfjlgncenrhtpvw dfjlhmcehrntpvw igcgieecprnsukw gcicegipqensukx geiegicpqinsukx",
  0x07e2:
    "ehgiiedpnrsku gcfkchipnrsgv ieclfjgpnrsiv gidjgceoqmltu djgigceonrsku giehiedpqmltu giegdjceprntlvw gidiehdfprntlvw giegcfdiprnslvw igdeiegcpqnsukw geiegidpqgnsukx icgcdiepqimsukw",
  0x07e3:
    "dfjliecphrsmu eigeigcomrskv chilcgfpnrsgv geckhnmejqsou iedlgloenqsgv igckgnmiersov igieckoenrsku geieckoinqskv geiedkognqskv ehdikndfjrgtpvw gjdfkndierhtpvx dfgljmdierhtpvx",
  0x07e6:
    "dfjlceoihqsmu cehldfogjqsmu geicknigcfrtuox gidelnehdjrtuox iekgdmjpclhtuqw gcfkjnkierhtuow gifjdnehcrptlvw chekhidfjrptnvw djfkgjcehrptnvw igcemiecqkpsukw eckimgclqiosukw eccemiigqkosukw",
  0x07e9:
    "dfjlcehpqms echligdforsmu cjceejognrsku dhfhmidfprsku cefjdmoglrsiv cedjfmoglrsiv dfehcmoilrsgv dfchemoilrsgv icfljncehrsou dfjlgceohrsmu ceecjnoglrsiv iedljncehrsou dfjlfhdhprsmv ejcjlncehrsov djfkjncehrsou dfjlcheohrsmu dfjlehcohrsmu igecfkognrsku igecekoinrsku igecdkognrsku igecckoinrsku dfjlcehpnrmqtvw dfjlcehpnqmrtvx dfjlcehpnqlrjutxz dfjlcenphqhpmvtxz dfceinlphrglnvjxtzB cehlindfhqjmrvtxpzA",
  0x07f0:
    "igehcmkpq cehkinogq chekinogq ciekhnoir eickhnoir ceikhnoir ehckinogq igeicmkpq igciemkpq igchemkpq igceimkpq igcehmkpq hickemipqgs icelhmipqgs ieclhmipqgs gcekimhpqit geckimhpqit hickemhpqit gjceinhoqks chekimhpqit ciekhmipqgs eickhmipqgs ehckimhpqit hjcehnipqkt igfihncokrs igdihneokrs giceinhplrs igfhincokrs gjhicemplrt hjcehniplrs gjcehniolrt gjceinholrt hjfhdhnpiqltu gifidinphqltu gieicmiphrltu hjehcmhpirltu hjchemhpirltu giciemiphrltu hiekcmgjlrptu",
  0x07f1:
    "ieeclnhpqit ieiclnhpqit eciclnhpqit dhjlkieohrsmu fhjlkicohrsmu ehilkidphrsmv chilkifphrsmv ichljnelhrsou dfhlechpirsmv iehljnclhrsou eiiednokhrsiv eccemilphrsiv gckekinphrsiv hjdfkncehritpvw gicjfndihrpslvw gjejhnficrotlvx dfhljnhiceqtpvx giejdnfihrpslvw gjcjhndierotlvx",
  0x07f2:
    "ieclhnoir cfhlchipqmt cjcemkhpqit hikecnhpqit ehkicnhpqit gekicnhpqit igkecnhpqit fhkicmhpqit cfcimkhpqit chjlekomqgt iehlcmoiqgs iekgclnpqet chfkilomqgs chjlcehpqms ieclhmoiqgs igkechnpqet gekichnpqet igiehncoqks chjleknpqgs ieclhnokqet chfkilnpqgt chfkhnilqot chjlekhpqms igiecnhoqks iechlnogqet iechlmoiqgs iechlnoeqgt iekgchnpqet chekiglpnrs eckicmhpqit ickecmhpqit iegclmhpqit gicfdinphqltu gjdjcenphqltv gjdjhnceorltv gicfdihpnqltu gidicfhpnqltu gjdjcehpnqltv gidjcenphrltu gjcfdinphrltv ehckhidhjrptnvw fhckhjdhirptnvx chfkhjdhirptnvx gjhichnpeortlvx",
  0x07f8:
    "cehlmip fhdhlnoiq igehcmokq chekhnoir gcekhnoir geckhnoir cehkhnoir chekmiogq ehckhnoir cehkmiogq ehckmgoiq igchemokq ehckmiogq igcehmokq ecelhnoir chekmgoiq cfchlmoiqgs egcelmoiqgs fhchlmoiqgs ehdhknoiqgs gecekmoiqgs igehdempqks igehecmpqks igcgcenoqks igcfchnoqks igfhchnoqks ehdeknhpqit cfchlmhpqit egcelmhpqit cehljminprs cehlimjnprt fhdhlnjpiortu ehckhnjoiprtu fhdhlnipjortv ehckhnjpiortv hiceknhnjrptv hjceknhnirptu cejlhmhlirptu ceilhmhljrptv gicejmhjnrptlvw fhdhlnipjlnsrvx",
  0x0ff0: "igk hjgilno gjhilnp",
  0x1668:
    "igecmkgelrptu iegcmkicnrptu ickemgielrptu gckemiiglrptu gekcmieclrptu eckgmigclrptu igecmkgenrptu iegcmkiclrptu ickemggclrptu fhdjlnegcirtuox eicglnfjdhrtuox hjdflngicertuox fhdjlnegcirtpuovxzA eicglnfjdhrtovpuxzA hjdflngicertpuovxzA",
  0x1669:
    "giekigecqontu eigkiegcqontu egikgeicqontu ciekgnoeqiscv cgikenogqiscv gekcmiceiqptu egckigecqontu cgekiegcqontu cegkgeicqontu hjgilndfcensrvwoz fjeilndhcgnsrvwoz fheglndjcinsrvwoz hjgilndfcertovktnzrBxDE fjeilndhcgrtovktnzrBxDE djegfhciorntlvnplryBxDE",
  0x166a:
    "igekdegiqcpsumw iegkdgeiqcpsumw geikdiegqcpsumw ciglemfhirscuow fjglmccgiresuow hjelmcceirgsuow gickhjepdlsqnvw eickfjgpdlsqnvw egckfhipdlsqnvw icgeigdeprntukw gciedgipqgnsukw ecigdiepqinsukw fhegjnlpdrimdvqxtzA fjgleidpmrcorvnxtzA hjelgidpmrcorvnxtzA",
  0x166b:
    "icgeigcpnrsku ieclgcoinqsev geclecoinqsgv igkcielpmrsev ieclecognqsiv gekciglpmrsiv eckikgcomrsgv cjfhegnplqdjcpvxysB dheicnlpchfjnvtwyqB hjcflngieqdervtxyoB hjgilndfcertovdknzrBxDE dheifjdonrltnpcglzwBvDE djegfhdonrltnpcilzwBvDE",
  0x166e:
    "gikeigepcrsmu eccemimgoqsku gikcigcpersmu igcemgloqescu igcemiloqescu giecigcpnrskv ecigceoinqsku ecigcloinqsku hjcelmgidfsqpvw dfcehngmjrptukx dfcejnimhrptukx gidfknhjcerslmvxpyA hjelgidpmrcorvfxtzA giekfldohjctpurxnyA",
  0x167e:
    "geeclnkcirptu ecgclnmeirptu ecgclnkgirptu gegclnmeirptu gegclnkcirptu geeclnmgirptu egdjknfhcqcirvtxpzA fjcglmdheqeirvtxpzA hjcelmdfgqgirvtxpzA",
  0x1681:
    "igcekngjdfrtuox ejdhlniecgqtuox fhcjlnegicrsuox hiecmkgeqinspvw figcmkecqinspvw fhkcmidiqesgovw igdfmkhiecsqovw iedhmkfigcsqovw fhicmkgedisqovw hicelngjdfntrvwoz ficglnejdhntrvwoz egdilncjfhltrvwoz egcjlmfhdiqspvnrlsyBwDE ejcgknfidhqspvltnqyBwDE hicekngjdfrtpuksnqzBxCE",
  0x1683:
    "icglgediqontu fhegmimcorsku eciclmenhrsou iceliekoqgntu gciclmgnfrsou icgligkoqentu eckgicegqiptumw gckeicfgqkptumw iekgicehqkpsumx fheglncjdintrvwoz djegcnlpfhimtvwqz dihlflcjgrpsnvwez difhegnpkrcjoulnxytBC egfhdmlpirdjclvxnztBC difleknphqcjevnxgztBC",
  0x1686:
    "ieglecognqs icglgcoenqs icglgeocnqs ecielngpqks eciclngpqks ieglgeocnqs ieglgcoenqs eckgiclpmrs ecicgnlpqgt eckgielpmrs eciegnlpqgt icglecognqs gekckigomrs gckekigomrs dfglgiecprsmv ceglgjecprsmv gjdflngicertuox ceglgjdflrptumx dfglgicelrptumx dfcelnhpjniltvgxrzA dfcelnhpikjmtvgwrzA dfhlcempjpiltvgwrzB dfcehnlojniltvgwrzB dfcelnhojniltvgwrzB decflnhpgnficjvxszrBD",
  0x1687:
    "eciechnplrsgv ecehicnplrsgv echienoilqsgv echicnoilqsgv ecehinoelqsgv ecchinoelqsgv difkgicepqntugw ceikgndfiqltuow fidlgiepcrntugx dfikcenphrjonvgwtzA cffidnlpgrcigvqxtzA dedifnlpgreigvqxtzA",
  0x1689:
    "ieglhiecqontu icglgiokqentu ecgkfhocqinsu icgldhoeqinsu ieglfgokqcntu ecgkdgokqintu iefgkngldrsou dgiclmgnfrsou dgeclngmirsou eckiiekoqcgtumx ickeecloqcgtumx iekcickpqcgtumx dfhkcenpirglivqxtzA ejfihmlpdrgndvqxtzA cjdihmlpfrgnfvqxtzA",
  0x168b:
    "iggceneciqptukw iedkejcehrptumx diicemokelhtuqw ehkimcdlqeosugx cjelmgegdirtuow ickehnfgqiktpvx dikeehicqomsugx gekikcnomchtrvx dihkcjepnqglnvfxtzA diglhkfpnqcjpvextzB dihkglfpnqcjnvextzB",
  0x168e:
    "fggednecirptukw ieglcjgcqeptnvw icglejgcpqsenuw ceglecfhjrptumx geigenjkdrptukw cgfldhecjrptumx dfcehnlnjrptukx ecfigcoinqltugx ecighifpqmlsugx ecgefhipqmltugx ehfglndodieinvtxrzA fhfjcinplreglvdxtzA dgcilnepchftikuxrzA fgeilncpehdtikuxrzA fheglndpdiejlvtwrzA",
  0x1696:
    "eckggieomrs gckeeigomrs gekcegiomrs cigkenogqcs ceikgnoeqcs cgikenogqcs ciekgnoeqcs eickgnoeqcs gickenogqcs egikcnogqes gecgimlpqct gcceimlpqet eckgeicomrs gckecieomrs gekcceiomrs fhegcimplrscu dheicgnolrseu dfgicenolrsgu cfgicneplrsgv cheicngplrsev ehciengplrscv fheglndpjmclturxy dhcglnfpeljmsvrxy dfcelnhpjmglturxy decflngpeigtovrxy dgchlnepgietovrxy ehfglncpgictovrxy",
  0x1697:
    "gegcicnplrscv ecigienplrsgv geigecnplrscv gcieicnplrsev gcieecnplrsev geigicnplrscv dfikcenphrjoglvwtzA dhelcgjomrikpvfxtzA egfhimlpdrjkcnvwtzA",
  0x1698:
    "eidhmkhiecrspvw hjgemkocigntqvw giicmkoegcntrvw ieclejhpqcsenvw dfjlcegpnrseucx hikcmefhcisqpvw dfjlcegpnrlpusx dfilcejlgrptumx cehldfgljrptumx eckgiggelrsipvwmy gckeigiekrsepuwmy ickeigielrsgpuwmz dfhkceionrhilpvwszA cehldfipmqgojkvxtyB dfgkcehpirjplvtwnzB",
  0x1699:
    "eccegnipqkt ceglinoeqct ceglinocqet ecclgnipqkt hikeeicomrscv iegimkcmorscv fgdglnioqescv egckgnipqescv cgekgnipqescv geclgnipqescv gcelgnipqescv giekicoknqsev ciekhiocnqsev ceglindflrsov hifleidgorntucx dhikfgipcrntuew hidfcenpkqdgivrxtzB decflniphqfgivoxtzB fjfhinlpdqegdvrxtzA djdhinlpfqcgfvrxtzA hidlcinpercknvfwtzA cjhidmlpeqcnpvfxtzA",
  0x169a:
    "fgkceidgorsmu gcigdinpersku ecejcegpnrskv fhkcdgipersmv ejcgenoglqscu eikcdkepgrsmu fgeidgmplrscv fhdgineplrscu eigkfglpqcntu gcigdgnpersku diglmieoqgscu gcdkinogeqsku fhejlndpegdtovrxy fgeilncphmltdurxy egeihnlpcqcnrvtxy",
  0x169b:
    "dgiclmigcrftuow eiclchhiqeptumw hjkcgeiecrptumx eccfjncegrptukx gcfkgiecqiptnvx igelcndjhrseuox gekcigclqiptumw iekcigclqgpsumx eckgigcmqiptumw dihkcjepnqcgnvfxtzA hidlcinperchfvnwtzA cjdhimlpeqcgpvfxtzA",
  0x169e:
    "geigencpqks gcigcnepqks ecigcnlpqgt ecigenlpqgt igelcnogqes igclenogqcs igclenocqgs igelcnoeqgs gckicmepqks gekiemcpqks ceglcjepqmscu cheleicpqmsgu cgelejcpqmsgu ehclciepqmsgu cegldfikprsmu dfcehnjmprskv cejkdfoglrntv ceikdfoglqntu ceikdfglqontu cehldfjkprsmv dhcglnfpcjlteurxy dgchlnfociltevrxy fhejlncoegltdvrxy fgeilncpehltdurxy dfcelngohkimtvrwy dfhlcempgkjotvrwz",
  0x16a9:
    "giekfhicqonsu eckidiepgrsmv iekcdlepgrsmv gckiikgpersmv igkcdlgpersmv fhkiegiodrsmv icgedigpnrsku eckiikepgrsmv fhcjegdipqntukx diglfncjhkrtuox fhdjegdpirntukw fhckdlnpiqegivrxtzA fhjliknpcregdvqwtzB fhjkilnpcqegrvdwtzB",
  0x16ac:
    "fhcimkfidgrsuox cjecmgdigrotukw iefgmkignrdtuow cgfldhdejrptumx ehgcfmdpmirtukw geickmiemgqtpvx fhcimkfidgrspvw fgdlinehcgrtuox dhcjlndigrftuox ieigdnfgqcptukw gekidiecgrptumx gcikicoegqntuex fidglmfhcirtqsvxpzA dhilcgfpnqcjlvrwtzA figldmfhciqtrsvxpyA",
  0x16ad:
    "eikcigceprsmu deilehgcpqsmv fhkiigepdrsmv icekcekgprsmu gcekdekipqsmv igkcdlogersmv gckidnogersmv ickgdnogersmv deilcfhpcgrtumx cehldjdfirptumw cehlfidpcirtumw fhckdlnpiqfidgnxvztBC dicjlnfpgqcehvnxrztBD dgchlnfpjqdeivlxrztBC",
  0x16bc:
    "cgelciogqms geegmicoqks ceglcioeqms egkicmogqes cigecenpqkt cicgenogqks egkicmoeqgs cicegnoeqks cigecgnpqkt cicgenokqgs cicegnokqes geelmicoqks geglmicoqks igckcfgpqmseu fhcimkegdqptu dhcjlncgfrsov cehldfcjprsmv ciehdegpnrskv cifgdgepnrskv fhcjegdpnrskv egdkfhciproqtvnxy dgekfhciorpqtvnwy fhcikmlndegsqvpxz fhcikmdgeqltnupxz degkfhciorpqtvnwy fhcikmegdqltnupxz",
  0x16e9:
    "fhkiegdpqmt dhkicgfpqmt dfkicehpqmt iegccenpqks igeccgnpqks gekiegcpqmt ickgcgepqmt ceglmioeqct egeclnoiqgs eggclnoiqes gecelnoiqcs dhkecgnpqit dfkgcenpqit egfhmclpqit igegecnpqks icgecgnpqks gekiglcpqmt cehldfjoiprtmunvxzA cgfldhjoiprtmunvxzA egdlfhjoiprtmunvxzA egdlfhjpiortnvmuxzB cgfldhjpiortnvmuxzB cehldfjpiortmunvxzB",
  0x177e:
    "ceigecoinrskv cgiegcoinrskv cigeicognrskv eggemimcprskv eiiemgmcprskv giigmemcprskv gidfknhjnqcervtxpzA eidhknfjnqcgrvtxpzA egdjknfhcirtnqvxpzA",
  0x178e:
    "echkieloqms igkekcnpqgt ecgkiclpqmt gekiecnpqgt ecgcmilpqgt ecicmglpqgt iekgecnpqgt igkeecnpqgt ecgkielpqmt echkicloqms ecigmclpqgt iceckgmpqks dfcelngojlintvrxy cedfgnlojmiktvrwy dfhlcempjpiltvrxz dfcehnloikjmtvrwz ceikdfioglptrvnxy cejkdfjohlptrvnxz",
  0x1796:
    "gegcinlpqct geecinlpqct gcecinlpqet ecgeinlpqgt gcgeinlpqet ecgcinlpqgt gchieiomlrsev ecfigiomlrsgv geegmciplrscv gefhmciolrscv eccemgiplrsgv gccgmeiplrsev geilcnfilrsov gcilendilrsov eccilnilhrsou dfcelngogjjknvtxrzA dhcglneoejjknvtxrzA fheglncocjjknvtxrzA cejkdfgpnqjolvhxtzA dhelcgjomrjkpvfxtzA fhjkegnpdrjoclvwtzA egikfhlpdqdjrvtxnzA cgikdhlpfqfjrvtxnzA ceikdflphqhjrvtxnzA",
  0x1798:
    "ceecmigplrsiv ceicmegplrsiv ceiemcgplrsiv cedfmigolrsiv fhclfgdgirptumx gedkiecjgrotumw fgdkceiohiptrvnxz ceilhmdfgqjktvpwz dgfkcejphpitrvnxz ceikdgfohiltrunxy fgdkcejphpitrvnxz",
  0x179a:
    "iehkcigeqcpsumw hidkeifgqcpsumw igdimkeogcntuqx ecgkichjfrptnvw dikegnficrsiuow gcfkgiceqipsnvx icigmeciqgosukw iekgdioemrsiucw gekckidlqeosumw fgeilncphiltdurxy fgeicnlohiltdvrxz fgeilncphidtlurxy",
  0x17ac:
    "echkdeicpqsmu fhkieiogdqsmv cgkidiogersmu igdkcgfpnrsiu ecgkmiikersou deilfhdgqosmv deilehcgprsmv deilfhdgprsmu ieeceiogmqsku icecdiogmrsku icecikogmrsku fhcilmfidgltrvpxy cgfljmdhcjrtnupxy fhcljmfjegrtnupxz",
  0x17e8:
    "fhkigedoqmt dhkigcfoqmt dfkiechoqmt cekiecgoqms gcekcgoiqms geckegoiqms egfhcnlpqit cgdhenlpqit cedfgnlpqit iggegcmoqks iegeecmoqks icecgcmoqks fhegdnlpqis dhcgfnlpqis dfcehnlpqis iggeecmpqks ieecgcmpqks icgegcnoqks gegcknoiqes cgdhenlpjqirtvw cedfgnlpjqirtvw dfcehnlpjriqtvw dhcgfnlpjriqtvw dhcgfnlpjqirtvx dfcehnlpjqirtvx",
  0x18e7:
    "geecknoir ecgclmoir gegckmoir gcfkchoiqmt gedkehoiqmt dfkiechpqmt ecglceoiqmt geckfgoiqmt gcekdgoiqmt geehmckpqit dggcemokqit ecglceomqit dfechnokqit chgcfmoiqkt fggecmokqit ehgedmoiqkt dggcemoiqkt dfechnoiqkt ceecgnoiqkt fggecmoiqkt chfgcfomqiskv chfhdfomqiskv dgegceomqiskv ehdgdeomqiskv ehdfdhomqiskv fgcgceomqiskv gcfkiccgqosmv chfgcfoiqmskv fgdlehcpnrsiv dgflchepnrsiv cfegdhnplqsiv cehldfgpnrsiv cgfhdenplqsiv dfgkcehonrsiu dgfkcheonrsiu fgdkehconrsiu cgelfhdpqismv iecfdehpnrskv cehldfgpnrjsitvxy dgflchepnrjsitvxy fgdlehcpnrjsitvxy fgdlehcpnrjtisvxz dgflchepnrjtisvxz cehldfgpnrjtisvxz fhjldecgprmslsixvzA fhdecgnplqjtilqwvzB egcflnipdhjsitoxvyrBC egdhlnipcfjsitoxvyrBC egikdhcfprjtjlsxvznBC fhcglnipdejsitoxvyrBC",
  0x19e1:
    "gjechiepnrsku dfkiceiphrsmv dfkgcehpirsmu gjkchicpersmv gjkehiepcrsmv dfigcehpmrsku hicekmgjdfsqpvx gjehcncierptukw dfeihnchirptukw igecmkhicertuow ieichngecqptukx iehlgceonrsiucx gjdflmknhicesurxpyB eichkmgjdfrtqsvxpzB ehcikmgjdfqtrsvxpyB",
  0x19e3:
    "dhjleccgprsmu iecfdihpnrskv hjegcnlpqisev gjcgcioenrsku ehdhdfoinqskv eghjdnlpqiseu dhjlcfcherptumw cgeldidgjrptumx egcljmgjnrptuex iekcgchlqepsumw eckigcdnqepsumw ickegcdnqepsumw ehdfgmlpjrcknviwtzA gjcihmlpeqdknvfxtzA cigjdmfplqhknvextzB",
  0x19e6:
    "ieegcnokq iccgenokq eccglnoir egeclnoir egclmioeq cgelmiocq cgelmcoiq egclmeoiq dfkiehcoqmt cfkichepqms geclenoiqcs gcelcnoiqes dekiehcpqms ickecegoqms dfcehmokqit cfchlnoiqet ecglenoiqcs ehdelnoiqct gcelcnoeqis iekccegoqms dfchemoiqkt ecglcnoiqes egckenoiqcs cgekenoiqcs icgecnepqks cfchlnoeqit ehdelnocqit cgekcnoiqes cfchenlpqit deehcnlpqit dfcehmlpqis dfehcmlpqis dfchemlpqis deehcnlpjqirtvw cfchenlpjqirtvw dfcehmlpjriqtvw dfchemlpjriqtvw dfehcmlpjriqtvw deehcnlpjriqtvx cfchenlpjriqtvx dfcehmlpjqirtvx dfchemlpirjqtvx dfehcmlpjqirtvx deehcnlpjrilputxz cfchenlpjrilputxz",
  0x1bd8:
    "iggeicmoqks icglfkomqcs gedkilomqes gejlckomqet ichlekomqct ichleknpqcs gejlcknpqes gedkilnpqet icglfknpqct icfkglocqms gedkiloeqms geckjloeqmt icgleknpqit geilcknpqgt iegeicmpqks gcgeicnoqks ecgeicnpqkt dgcelnjodfchtviwrzA dhcflnjpdecgtvixrzA gjfilndoejhitvcwrzA fjgilncphjeitvdxrzA cigkdjgofjdetvrxnzA diekcjeohjcgtvrxnzA",
  0x1be4:
    "chdfmiokr iggedmokq decgmiokq iegecmokq cgdemiokq dfchmiokr geckmioeq dfchmkoir decgmkoiq gedkmiogq decglnoir dfchlnoiq gedkmgoiq geckmeoiq iedkigcoqms iedligcpnrs dfkgdhoiqms chkecfoiqms cekicgoeqms dekgdgoiqms geclecoiqms dgdemkoiqgs cgcemkoiqes cfchmkoiqes dfdhmkoiqgs gedlgcoiqmt iedligcpqmt gedlicogqmt dedfgnlpqit cgchenlpqit chcgfnlpqis dfdehnlpqis dfchlnjpiortu decglnjoiprtu decglnjpiortv dfchlnipjortv dfchlnipjnlsrvx decglnjpinlsrvx decgjnlolnitrvw dfchlnjpinlsrvw dfchlnjpilnsrvw dejlcgmplpitrvw decglnjpilnsrvx dfchlnipjlnsrvx",
  0x1ee1:
    "igdfmko dfkimgo dfkgmio deicmkogr iecfmkogr gecfmkoir degcmkoir degcmiokr gekicfomr iekgcfomr deicmgokr deigmcokr igkecfomr iecfmgokr icdemgokr gcdemiokr gecfmiokr ecflmiogq geicceomqkt iegcceomqkt gcieceomqkt icgeceomqkt iegedfomqks icdfgcomqks gcdficomqks geiedfomqks dfhjginpqks dfgjhinpqkt dfjkilnpqgt dfjliknpqgs dfhkglnpqit dfhlgknpqis dfhldgfonrsiu dfgjhinplqkrtvw dfhjginplrkqtvw dfhlgknpjriqtvw dfhkglnpjqirtvw dfjliknphrgqtvw dfjkilnphqgrtvw dfhjginplqkrtvx dfgjhinplrkqtvx dfjkilnphrgqtvx dfjliknphqgrtvx dfhkglnpjriqtvx dfhlgknpjqirtvx",
  0x3cc3:
    "igken iekgn gekin hjgilnoer gjhilnoeq fjeilnogr ejfilnogq fheglnoir ehfglnoiq ehfglnjpiortu fheglnjoiprtu ejfilnhpgortu fjeilnhogprtu gjhilnfpeortu hjgilnfoeprtu hjgilneofprtv gjhilnepfortv fjeilngohprtv ejfilngphortv fheglniojprtv ehfglnipjortv",
  0x6996:
    "igecmko iegcmko geicmko gekimco ickgmeo iekgmco gckimeo igkemco eckimgo eckgmio igkcmeo gckemio iekcmgo ickemgo gekcmio hjgilndecfrtovpuxzA gjhilndfcertpuovxzA fjeilndgchrtovpuxzA ejfilndhcgrtpuovxzA fheglndicjrtpuovxzA ehfglndjcirtovpuxzA fheglndjcirtpuovxzB ehfglndicjrtovpuxzB fjeilndhcgrtovpuxzB ejfilndgchrtpuovxzB hjgilndfcertovpuxzB gjhilndecfrtpuovxzB",
};
