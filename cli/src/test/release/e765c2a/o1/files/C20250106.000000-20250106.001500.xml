<?xml version="1.0" encoding="UTF-8"?>
<measDataFile xmlns="http://www.3gpp.org/ftp/specs/archive/28_series/28.532#measData">
<fileHeader fileFormatVersion="28.532 V16" vendorName="Plateau simulator" dnPrefix="SubNetwork=1"><fileSender/><measData beginTime="2025-01-06T00:00:00Z"/></fileHeader>
<measData><measEntity localDn="ManagedElement=1"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=1,GNBDUFunction=1,NRCellDU=1"><measResults>100 52.594</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=1,GNBCUCPFunction=1,NRCellCU=1"><measResults>1180 23010.001 5 236 234 1180 1174 59</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=2"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=2,GNBDUFunction=1,NRCellDU=1"><measResults>100 79.442</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=2,GNBCUCPFunction=1,NRCellCU=1"><measResults>1700 33150.001 7 340 337 1700 1691 85</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=3"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=3,GNBDUFunction=1,NRCellDU=1"><measResults>100 18.863</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=3,GNBCUCPFunction=1,NRCellCU=1"><measResults>600 11700 2 120 119 600 597 30</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=4"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=4,GNBDUFunction=1,NRCellDU=1"><measResults>100 63.533</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=4,GNBCUCPFunction=1,NRCellCU=1"><measResults>1380 26910.001 6 276 273 1380 1373 69</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=5"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=5,GNBDUFunction=1,NRCellDU=1"><measResults>100 66.611</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=5,GNBCUCPFunction=1,NRCellCU=1"><measResults>1400 27300.001 6 280 277 1400 1393 70</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=6"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=6,GNBDUFunction=1,NRCellDU=1"><measResults>100 65.961</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=6,GNBCUCPFunction=1,NRCellCU=1"><measResults>1280 24960.001 5 256 253 1280 1274 64</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=7"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=7,GNBDUFunction=1,NRCellDU=1"><measResults>100 70.648</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=7,GNBCUCPFunction=1,NRCellCU=1"><measResults>1660 32370.001 7 332 329 1660 1652 83</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=8"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=8,GNBDUFunction=1,NRCellDU=1"><measResults>100 67.443</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=8,GNBCUCPFunction=1,NRCellCU=1"><measResults>1220 23790.001 5 244 242 1220 1214 61</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=9"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=9,GNBDUFunction=1,NRCellDU=1"><measResults>100 36.383</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=9,GNBCUCPFunction=1,NRCellCU=1"><measResults>880 17160 4 176 174 880 876 44</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=10"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=10,GNBDUFunction=1,NRCellDU=1"><measResults>100 36.976</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=10,GNBCUCPFunction=1,NRCellCU=1"><measResults>940 18330 4 188 186 940 935 47</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=11"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=11,GNBDUFunction=1,NRCellDU=1"><measResults>100 45.466</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=11,GNBCUCPFunction=1,NRCellCU=1"><measResults>1040 20280 4 208 206 1040 1035 52</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=12"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=12,GNBDUFunction=1,NRCellDU=1"><measResults>100 58.084</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=12,GNBCUCPFunction=1,NRCellCU=1"><measResults>1120 21840.001 4 224 222 1120 1114 56</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=13"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=13,GNBDUFunction=1,NRCellDU=1"><measResults>100 52.594</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=13,GNBCUCPFunction=1,NRCellCU=1"><measResults>1180 23010.001 5 236 234 1180 1174 59</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=14"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=14,GNBDUFunction=1,NRCellDU=1"><measResults>100 79.442</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=14,GNBCUCPFunction=1,NRCellCU=1"><measResults>1700 33150.001 7 340 337 1700 1691 85</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=15"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=15,GNBDUFunction=1,NRCellDU=1"><measResults>100 18.863</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=15,GNBCUCPFunction=1,NRCellCU=1"><measResults>600 11700 2 120 119 600 597 30</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=16"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=16,GNBDUFunction=1,NRCellDU=1"><measResults>100 63.533</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=16,GNBCUCPFunction=1,NRCellCU=1"><measResults>1380 26910.001 6 276 273 1380 1373 69</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=17"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=17,GNBDUFunction=1,NRCellDU=1"><measResults>100 66.611</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=17,GNBCUCPFunction=1,NRCellCU=1"><measResults>1400 27300.001 6 280 277 1400 1393 70</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=18"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=18,GNBDUFunction=1,NRCellDU=1"><measResults>100 65.961</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=18,GNBCUCPFunction=1,NRCellCU=1"><measResults>1280 24960.001 5 256 253 1280 1274 64</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=19"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=19,GNBDUFunction=1,NRCellDU=1"><measResults>100 70.648</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=19,GNBCUCPFunction=1,NRCellCU=1"><measResults>1660 32370.001 7 332 329 1660 1652 83</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=20"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=20,GNBDUFunction=1,NRCellDU=1"><measResults>100 67.443</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=20,GNBCUCPFunction=1,NRCellCU=1"><measResults>1220 23790.001 5 244 242 1220 1214 61</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=21"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=21,GNBDUFunction=1,NRCellDU=1"><measResults>100 36.383</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=21,GNBCUCPFunction=1,NRCellCU=1"><measResults>880 17160 4 176 174 880 876 44</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=22"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=22,GNBDUFunction=1,NRCellDU=1"><measResults>100 36.976</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=22,GNBCUCPFunction=1,NRCellCU=1"><measResults>940 18330 4 188 186 940 935 47</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=23"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=23,GNBDUFunction=1,NRCellDU=1"><measResults>100 45.466</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=23,GNBCUCPFunction=1,NRCellCU=1"><measResults>1040 20280 4 208 206 1040 1035 52</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=24"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=24,GNBDUFunction=1,NRCellDU=1"><measResults>100 58.084</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=24,GNBCUCPFunction=1,NRCellCU=1"><measResults>1120 21840.001 4 224 222 1120 1114 56</measResults></measValue></measInfo>
</measData>
<fileFooter><measData endTime="2025-01-06T00:15:00Z"/></fileFooter>
</measDataFile>
