// SPDX-License-Identifier: GPL-2.0-only
// One ns-3 LTE downlink run: static users, handovers by offset, power or tilt, constant-bit-rate UDP. --PrintHelp has the formats.
#include <ns3/antenna-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/lte-module.h>
#include <ns3/mobility-module.h>
#include <ns3/point-to-point-module.h>

#include <algorithm>
#include <bitset>
#include <fstream>
#include <numeric>

using namespace ns3;

namespace
{
constexpr double TRAFFIC_START_S = 0.3; // Users attach at the baseline powers; then the plan and the traffic start.
constexpr double HANDOVERS_S = 0.21;    // Just after the users' first measurements.
constexpr uint16_t PORT = 22000;        // Inside the simulation only.
constexpr uint32_t IP_UDP_BYTES = 28;
constexpr double MAST_HEIGHT_M = 25, USER_HEIGHT_M = 1.5;

struct Options
{
    std::string cells, users, powers, offsets, tilts, out = "run";
    std::string scheduler = "Pf", cqi = "pdsch", amc = "mi", knob = "tx", rlc = "um";
    uint32_t prbs = 25, packetBytes = 1400;
    double warmup = 0.3, seconds = 2;
    bool controlErrors = true, follow = false;
} opt;

// ns-3's sector antennas have no vertical pattern. This one has that of TR 36.814, table A.2.1.1-2.
struct TiltedAntenna : AntennaModel
{
    double azimuth = 0, tilt = 0;

    static TypeId GetTypeId()
    {
        static TypeId id = TypeId("TiltedAntenna").SetParent<AntennaModel>().AddConstructor<TiltedAntenna>();
        return id;
    }

    double GetGainDb(Angles to) override
    {
        return GainDb(to, tilt);
    }

    double GainDb(Angles to, double downtilt) const
    {
        double aside = WrapTo180(RadiansToDegrees(to.GetAzimuth()) - azimuth) / 70;
        double under = (RadiansToDegrees(to.GetInclination()) - 90 - downtilt) / 10;
        return -std::min(12 * aside * aside + std::min(12 * under * under, 20.0), 25.0);
    }
};

struct Cell
{
    double x, y, azimuth, baselineDbm, powerDbm;
    std::vector<double> offsetsDb; // What its users add to each cell's RSRP.
    double baselineTilt = 0, tilt = 0;
    Ptr<TiltedAntenna> antenna; // Only with --tilts.
    Ptr<LteEnbNetDevice> device;
    std::bitset<100> busy; // Blocks in use in this subframe.
    uint64_t blocks = 0;
    std::vector<uint64_t> shared; // Blocks that each other cell used at the same time.
};

struct User
{
    double x, y, kbps;
    size_t cell;
    Ptr<LteUeNetDevice> device;
    Ipv4Address address;
    std::vector<double> rsrpDbm, delaysMs;
    uint64_t sent = 0, blocks = 0, newBlocks = 0, newBits = 0, transmissions = 0, errors = 0;
    Ptr<SpectrumValue> meanInterference;
};

std::vector<Cell> cells;
std::vector<User> users;
std::map<std::pair<uint16_t, uint16_t>, User*> userByCellAndRnti;

bool Measuring()
{
    return Simulator::Now().GetSeconds() >= TRAFFIC_START_S + opt.warmup;
}

void ReadInputs()
{
    std::ifstream cellFile(opt.cells), userFile(opt.users), powerFile(opt.powers);
    for (Cell c; cellFile >> c.x >> c.y >> c.azimuth >> c.baselineDbm;)
    {
        NS_ABORT_MSG_UNLESS(powerFile >> c.powerDbm, "--powers needs one value for each cell");
        cells.push_back(c);
    }
    for (User u; userFile >> u.x >> u.y >> u.cell >> u.kbps;)
    {
        u.rsrpDbm.assign(cells.size(), NAN);
        users.push_back(u);
    }
    NS_ABORT_MSG_IF(cells.empty() || users.empty(), "--cells and --users must name readable files");
    std::ifstream offsetFile(opt.offsets), tiltFile(opt.tilts);
    for (Cell& c : cells)
    {
        NS_ABORT_MSG_UNLESS(opt.tilts.empty() || tiltFile >> c.baselineTilt >> c.tilt, "--tilts needs two values a cell");
        c.shared.assign(cells.size(), 0);
        c.offsetsDb.assign(cells.size(), 0);
        for (double& db : c.offsetsDb)
            NS_ABORT_MSG_UNLESS(opt.offsets.empty() || offsetFile >> db, "--offsets needs a value for each pair");
    }
}

bool HandsOver()
{
    return opt.follow || std::any_of(cells.begin(), cells.end(), [](const Cell& c) {
        return c.tilt != c.baselineTilt ||
               std::any_of(c.offsetsDb.begin(), c.offsetsDb.end(), [](double db) { return db != 0; });
    });
}

// What a cell's change of tilt does to a user's level.
double TiltDb(const Cell& c, const User& u)
{
    if (!c.antenna)
        return 0;
    Angles to({u.x, u.y, USER_HEIGHT_M}, {c.x, c.y, MAST_HEIGHT_M});
    return c.antenna->GainDb(to, c.tilt) - c.antenna->GainDb(to, c.baselineTilt);
}

// By how much more a user is drawn from its cell to another than at the baseline settings.
double PullDb(const User& u, size_t k)
{
    const Cell& home = cells[u.cell];
    double powersDb = (cells[k].powerDbm - cells[k].baselineDbm) - (home.powerDbm - home.baselineDbm);
    return home.offsetsDb[k] + (opt.follow ? powersDb : 0) + TiltDb(cells[k], u) - TiltDb(home, u);
}

// ns-3's own A3 event ignores cell individual offsets, so the choice is made here, from what each user has measured.
// The handover itself is ns-3's, over X2.
void HandOver()
{
    if (opt.follow) // A user may be unable to reach its new cell until the old one is cut.
        for (Cell& c : cells)
            c.device->GetPhy()->SetTxPower(c.powerDbm);
    for (Cell& c : cells)
        if (c.antenna)
            c.antenna->tilt = c.tilt;
    int started = 0;
    for (User& u : users)
    {
        Cell& home = cells[u.cell];
        size_t best = u.cell;
        for (size_t k = 0; k < cells.size(); k++)
            if (PullDb(u, k) > 0 && u.rsrpDbm[k] + PullDb(u, k) > u.rsrpDbm[best] + PullDb(u, best))
                best = k;
        if (best == u.cell)
            continue;
        // One after another, because a cell has few preambles for arrivals.
        Simulator::Schedule(MilliSeconds(started++), &LteEnbRrc::SendHandoverRequest, home.device->GetRrc(),
                            u.device->GetRrc()->GetRnti(), cells[best].device->GetCellId());
        u.cell = best;
    }
}

// Blocks are counted on the air: for cells from the data signal's spectrum, for users from the grants.
void OnAir(Ptr<SpectrumSignalParameters> signal)
{
    if (!Measuring())
        return;
    if (auto data = DynamicCast<LteSpectrumSignalParametersDataFrame>(signal))
        for (uint32_t rb = 0; rb < opt.prbs; rb++)
            cells[data->cellId - 1].busy[rb] = (*data->psd)[rb] > 0;
    if (auto control = DynamicCast<LteSpectrumSignalParametersDlCtrlFrame>(signal))
        for (auto& message : control->ctrlMsgList)
            if (auto grant = DynamicCast<DlDciLteControlMessage>(message))
            {
                auto dci = grant->GetDci();
                auto found = userByCellAndRnti.find({control->cellId, dci.m_rnti});
                if (found == userByCellAndRnti.end())
                    continue;
                int groupSize = opt.prbs <= 10 ? 1 : opt.prbs <= 26 ? 2 : opt.prbs <= 63 ? 3 : 4;
                int blocks = groupSize * std::bitset<32>(dci.m_rbBitmap).count();
                found->second->blocks += blocks;
                if (dci.m_ndi[0])
                {
                    found->second->newBlocks += blocks;
                    found->second->newBits += 8 * dci.m_tbsSize[0];
                }
            }
}

// Runs 0.1 ms into each subframe: after the last one's data, and before this one's CQI is computed.
void EachSubframe()
{
    for (Cell& c : cells)
    {
        c.blocks += c.busy.count();
        for (size_t k = 0; k < cells.size(); k++)
            c.shared[k] += (c.busy & cells[k].busy).count();
    }
    for (Cell& c : cells)
        c.busy.reset();
    for (User& u : users)
        if (u.meanInterference)
            u.device->GetPhy()->ReportDataInterference(*u.meanInterference);
    Simulator::Schedule(MilliSeconds(1), &EachSubframe);
}

// --cqi=mean is ours, not stock ns-3: the CQI sees data interference averaged over about 50 subframes.
void OnInterference(User* u, const SpectrumValue& watts)
{
    if (u->meanInterference)
        *u->meanInterference = *u->meanInterference * 0.98 + watts * 0.02;
    else
        u->meanInterference = watts.Copy();
}

void OnRsrp(User* u, uint16_t, uint16_t cellId, double rsrpDbm, double, bool, uint8_t)
{
    u->rsrpDbm[cellId - 1] = rsrpDbm;
}

void OnTransportBlock(User* u, PhyReceptionStatParameters block)
{
    u->transmissions += Measuring();
    u->errors += Measuring() && !block.m_correctness;
}

void Send(Ptr<Socket> socket, User* u)
{
    int64_t now = Simulator::Now().GetNanoSeconds();
    auto packet = Create<Packet>(reinterpret_cast<uint8_t*>(&now), sizeof now);
    packet->AddPaddingAtEnd(opt.packetBytes - IP_UDP_BYTES - sizeof now);
    socket->SendTo(packet, 0, InetSocketAddress(u->address, PORT));
    u->sent += Measuring();
    Simulator::Schedule(Seconds(8e-3 * opt.packetBytes / u->kbps), &Send, socket, u);
}

void Receive(User* u, Ptr<Socket> socket)
{
    while (auto packet = socket->Recv())
    {
        int64_t sentAt;
        packet->CopyData(reinterpret_cast<uint8_t*>(&sentAt), sizeof sentAt);
        if (Measuring())
            u->delaysMs.push_back(1e-6 * (Simulator::Now().GetNanoSeconds() - sentAt));
    }
}

LteRrcSap::PdschConfigDedicated PaFor(double offsetDb)
{
    for (uint8_t pa = 0; pa < 8; pa++)
        if (std::abs(LteRrcSap::ConvertPdschConfigDedicated2Double({pa}) - offsetDb) < 0.01)
            return {pa};
    NS_FATAL_ERROR("no p-a is " << offsetDb << " dB");
}

void ApplyPowers()
{
    for (User& u : users)
    {
        auto rrc = u.device->GetRrc();
        NS_ABORT_MSG_IF(rrc->GetState() != LteUeRrc::CONNECTED_NORMALLY, "a user did not attach");
        NS_ABORT_MSG_IF(rrc->GetCellId() != u.cell + 1, "a handover failed");
        userByCellAndRnti[{rrc->GetCellId(), rrc->GetRnti()}] = &u;
        Cell& c = cells[u.cell];
        if (opt.knob == "pa")
            c.device->GetRrc()->GetUeManager(rrc->GetRnti())->SetPdschConfigDedicated(PaFor(c.powerDbm - c.baselineDbm));
    }
    if (opt.knob == "tx")
        for (Cell& c : cells)
            c.device->GetPhy()->SetTxPower(c.powerDbm);
}

Ptr<Node> NodeAt(double x, double y, double height)
{
    auto node = CreateObject<Node>();
    auto position = CreateObject<ConstantPositionMobilityModel>();
    position->SetPosition({x, y, height});
    node->AggregateObject(position);
    return node;
}

Ptr<LteHelper> ConfigureLte()
{
    Config::SetDefault("ns3::LteHelper::UsePdschForCqiGeneration", BooleanValue(opt.cqi != "control"));
    Config::SetDefault("ns3::LteAmc::AmcModel", EnumValue(opt.amc == "mi" ? LteAmc::MiErrorModel : LteAmc::PiroEW2010));
    Config::SetDefault("ns3::LteSpectrumPhy::CtrlErrorModelEnabled", BooleanValue(opt.controlErrors));
    Config::SetDefault("ns3::LteUePhy::EnableRlfDetection", BooleanValue(false));
    Config::SetDefault("ns3::LteEnbRrc::SrsPeriodicity", UintegerValue(80));
    Config::SetDefault("ns3::LteEnbRrc::EpsBearerToRlcMapping",
                       EnumValue(opt.rlc == "um" ? LteEnbRrc::RLC_UM_ALWAYS : LteEnbRrc::RLC_AM_ALWAYS));
    Config::SetDefault("ns3::LteRlcUm::MaxTxBufferSize", UintegerValue(1 << 20));
    Config::SetDefault("ns3::LteRlcAm::MaxTxBufferSize", UintegerValue(1 << 20));
    auto lte = CreateObject<LteHelper>();
    lte->SetAttribute("AnrEnabled", BooleanValue(false));
    lte->SetSchedulerType("ns3::" + opt.scheduler + "FfMacScheduler");
    lte->SetPathlossModelType(TypeId::LookupByName("ns3::LogDistancePropagationLossModel"));
    lte->SetPathlossModelAttribute("Exponent", DoubleValue(3.76)); // 128.1 + 37.6 log10(km), and 10 dB of walls
    lte->SetPathlossModelAttribute("ReferenceLoss", DoubleValue(25.3));
    lte->SetEnbDeviceAttribute("DlBandwidth", UintegerValue(opt.prbs));
    return lte;
}

void AddCell(Ptr<LteHelper> lte, Cell& c)
{
    bool tilted = !opt.tilts.empty();
    lte->SetEnbAntennaModelType(tilted          ? TiltedAntenna::GetTypeId().GetName()
                                : c.azimuth < 0 ? "ns3::IsotropicAntennaModel"
                                                : "ns3::ParabolicAntennaModel");
    if (!tilted && c.azimuth >= 0)
    {
        lte->SetEnbAntennaModelAttribute("Orientation", DoubleValue(c.azimuth));
        lte->SetEnbAntennaModelAttribute("Beamwidth", DoubleValue(70));
    }
    Config::SetDefault("ns3::LteEnbPhy::TxPower", DoubleValue(c.baselineDbm));
    c.device = DynamicCast<LteEnbNetDevice>(lte->InstallEnbDevice(NodeAt(c.x, c.y, MAST_HEIGHT_M)).Get(0));
    if (tilted)
    {
        c.antenna = DynamicCast<TiltedAntenna>(c.device->GetPhy()->GetDownlinkSpectrumPhy()->GetAntenna());
        c.antenna->azimuth = c.azimuth;
        c.antenna->tilt = c.baselineTilt;
    }
}

void AddUser(Ptr<LteHelper> lte, Ptr<EpcHelper> epc, User& u)
{
    auto node = NodeAt(u.x, u.y, USER_HEIGHT_M);
    auto devices = lte->InstallUeDevice(node);
    u.device = DynamicCast<LteUeNetDevice>(devices.Get(0));
    InternetStackHelper().Install(node);
    u.address = epc->AssignUeIpv4Address(devices).GetAddress(0);
    lte->Attach(u.device, cells[u.cell].device);

    auto phy = u.device->GetPhy();
    phy->TraceConnectWithoutContext("ReportUeMeasurements", MakeBoundCallback(&OnRsrp, &u));
    phy->GetDlSpectrumPhy()->TraceConnectWithoutContext("DlPhyReception", MakeBoundCallback(&OnTransportBlock, &u));
    if (opt.cqi == "mean")
    {
        auto processor = Create<LteChunkProcessor>();
        processor->AddCallback(MakeBoundCallback(&OnInterference, &u));
        phy->GetDlSpectrumPhy()->AddInterferenceDataChunkProcessor(processor);
    }
    auto sink = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
    sink->Bind(InetSocketAddress(Ipv4Address::GetAny(), PORT));
    sink->SetRecvCallback(MakeBoundCallback(&Receive, &u));
}

Ptr<Socket> AddServer(Ptr<EpcHelper> epc)
{
    auto server = CreateObject<Node>();
    InternetStackHelper().Install(server);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("10Gbps"));
    auto ends = Ipv4AddressHelper("1.0.0.0", "255.0.0.0").Assign(link.Install(epc->GetPgwNode(), server));
    Ipv4StaticRoutingHelper().GetStaticRouting(server->GetObject<Ipv4>())->SetDefaultRoute(ends.GetAddress(0), 1);
    return Socket::CreateSocket(server, UdpSocketFactory::GetTypeId());
}

void WriteResults()
{
    double available = opt.prbs * opt.seconds * 1000, kbpsPerPacket = 8e-3 * opt.packetBytes / opt.seconds;
    std::ofstream cellFile(opt.out + ".cells.csv"), userFile(opt.out + ".users.csv");
    cellFile << "cell,power_dbm,load";
    userFile << "cell,demand_kbps,sent_kbps,delivered_kbps,delay_ms,load,new_load,bits_per_block,bler";
    for (size_t k = 0; k < cells.size(); k++)
    {
        cellFile << ",collision" << k;
        userFile << ",rsrp" << k;
    }
    for (size_t i = 0; i < cells.size(); i++)
    {
        cellFile << '\n' << i << ',' << cells[i].powerDbm << ',' << cells[i].blocks / available;
        for (double blocks : cells[i].shared)
            cellFile << ',' << blocks / cells[i].blocks;
    }
    for (User& u : users)
    {
        userFile << '\n' << u.cell << ',' << u.kbps << ',' << u.sent * kbpsPerPacket << ','
                 << u.delaysMs.size() * kbpsPerPacket << ','
                 << std::accumulate(u.delaysMs.begin(), u.delaysMs.end(), 0.0) / u.delaysMs.size() << ','
                 << u.blocks / available << ',' << u.newBlocks / available << ',' << double(u.newBits) / u.newBlocks
                 << ',' << double(u.errors) / u.transmissions;
        for (double dbm : u.rsrpDbm)
            userFile << ',' << dbm;
    }
    cellFile << '\n';
    userFile << '\n';
}
} // namespace

int main(int argc, char** argv)
{
    CommandLine flags;
    flags.AddValue("cells", "a line per cell: x y azimuth (negative for omni) baseline_dbm", opt.cells);
    flags.AddValue("users", "a line per user: x y cell kbps", opt.users);
    flags.AddValue("powers", "a line per cell: dbm", opt.powers);
    flags.AddValue("offsets", "a line per cell: the offset in dB of its relation to each cell", opt.offsets);
    flags.AddValue("tilts", "a line per cell: baseline and new downtilt; without it antennas are flat", opt.tilts);
    flags.AddValue("out", "prefix of the two result files", opt.out);
    flags.AddValue("scheduler", "Pf, Rr, Cqa, ...", opt.scheduler);
    flags.AddValue("cqi", "pdsch, control or mean", opt.cqi);
    flags.AddValue("amc", "mi or piro", opt.amc);
    flags.AddValue("knob", "tx (all signals) or pa (data only)", opt.knob);
    flags.AddValue("follow", "whether a change of power hands users over, with the knob tx", opt.follow);
    flags.AddValue("rlc", "um or am", opt.rlc);
    flags.AddValue("prbs", "downlink resource blocks", opt.prbs);
    flags.AddValue("packetBytes", "the size of an IP packet", opt.packetBytes);
    flags.AddValue("warmup", "seconds of traffic before measuring", opt.warmup);
    flags.AddValue("seconds", "seconds measured", opt.seconds);
    flags.AddValue("controlErrors", "whether the control channel can fail", opt.controlErrors);
    flags.Parse(argc, argv);
    ReadInputs();

    auto lte = ConfigureLte();
    auto epc = CreateObject<PointToPointEpcHelper>();
    lte->SetEpcHelper(epc);
    auto source = AddServer(epc);
    for (Cell& c : cells)
        AddCell(lte, c);
    if (HandsOver())
    {
        NodeContainer nodes;
        for (Cell& c : cells)
            nodes.Add(c.device->GetNode());
        lte->AddX2Interface(nodes);
        Simulator::Schedule(Seconds(HANDOVERS_S), &HandOver);
    }
    auto phase = CreateObject<UniformRandomVariable>();
    for (User& u : users)
    {
        AddUser(lte, epc, u);
        double gap = 8e-3 * opt.packetBytes / u.kbps;
        Simulator::Schedule(Seconds(TRAFFIC_START_S + phase->GetValue(0, gap)), &Send, source, &u);
    }
    lte->GetDownlinkSpectrumChannel()->TraceConnectWithoutContext("TxSigParams", MakeCallback(&OnAir));
    Simulator::Schedule(MicroSeconds(100), &EachSubframe);
    Simulator::Schedule(Seconds(TRAFFIC_START_S - 0.02), &ApplyPowers);
    Simulator::Stop(Seconds(TRAFFIC_START_S + opt.warmup + opt.seconds) + MicroSeconds(150));
    Simulator::Run();
    WriteResults();
    std::_Exit(0); // Tearing ns-3 down takes time and gives nothing.
}
