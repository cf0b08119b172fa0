<?xml version="1.0" encoding="UTF-8"?>
<measDataFile xmlns="http://www.3gpp.org/ftp/specs/archive/28_series/28.532#measData">
<fileHeader fileFormatVersion="28.532 V16" vendorName="Plateau simulator" dnPrefix="SubNetwork=1"><fileSender/><measData beginTime="2025-01-06T00:00:00Z"/></fileHeader>
<measData><measEntity localDn="ManagedElement=1"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=1,GNBDUFunction=1,NRCellDU=1"><measResults>100 11.8</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=1,GNBCUCPFunction=1,NRCellCU=1"><measResults>100 6000 0 20 20 100 99 5</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=2"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=2,GNBDUFunction=1,NRCellDU=1"><measResults>100 54.386</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=2,GNBCUCPFunction=1,NRCellCU=1"><measResults>420 25200.001 2 84 83 420 418 21</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=3"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=3,GNBDUFunction=1,NRCellDU=1"><measResults>100 11.525</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=3,GNBCUCPFunction=1,NRCellCU=1"><measResults>120 7200 0 24 24 120 119 6</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=4"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=4,GNBDUFunction=1,NRCellDU=1"><measResults>100 31.04</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=4,GNBCUCPFunction=1,NRCellCU=1"><measResults>280 16800.001 1 56 55 280 279 14</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=5"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=5,GNBDUFunction=1,NRCellDU=1"><measResults>100 33.212</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=5,GNBCUCPFunction=1,NRCellCU=1"><measResults>260 15600 1 52 51 260 259 13</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=6"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=6,GNBDUFunction=1,NRCellDU=1"><measResults>100 39.343</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=6,GNBCUCPFunction=1,NRCellCU=1"><measResults>320 19200.001 1 64 63 320 318 16</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=7"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=7,GNBDUFunction=1,NRCellDU=1"><measResults>100 33.818</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=7,GNBCUCPFunction=1,NRCellCU=1"><measResults>340 20400.001 1 68 67 340 338 17</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=8"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=8,GNBDUFunction=1,NRCellDU=1"><measResults>100 35.546</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=8,GNBCUCPFunction=1,NRCellCU=1"><measResults>220 13200 1 44 44 220 219 11</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=9"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=9,GNBDUFunction=1,NRCellDU=1"><measResults>100 13.761</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=9,GNBCUCPFunction=1,NRCellCU=1"><measResults>140 8400 1 28 28 140 139 7</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=10"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=10,GNBDUFunction=1,NRCellDU=1"><measResults>100 18.776</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=10,GNBCUCPFunction=1,NRCellCU=1"><measResults>120 7200 0 24 24 120 119 6</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=11"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=11,GNBDUFunction=1,NRCellDU=1"><measResults>100 17.567</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=11,GNBCUCPFunction=1,NRCellCU=1"><measResults>180 10800 1 36 36 180 179 9</measResults></measValue></measInfo>
</measData>
<measData><measEntity localDn="ManagedElement=12"/>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>RRU.PrbAvailDl RRU.PrbUsedDl</measTypes>
<measValue measObjLdn="ManagedElement=12,GNBDUFunction=1,NRCellDU=1"><measResults>100 43.888</measResults></measValue></measInfo>
<measInfo><granPeriod duration="PT900S" endTime="2025-01-06T00:15:00Z"/><measTypes>DRB.EstabSucc.sum DRB.PdcpSduVolumeDL DRB.RelActNbr.sum MM.HoExeInterReq MM.HoExeInterSucc RRC.ConnEstabAtt.sum RRC.ConnEstabSucc.sum RRC.ConnMean</measTypes>
<measValue measObjLdn="ManagedElement=12,GNBCUCPFunction=1,NRCellCU=1"><measResults>380 22800.001 2 76 75 380 378 19</measResults></measValue></measInfo>
</measData>
<fileFooter><measData endTime="2025-01-06T00:15:00Z"/></fileFooter>
</measDataFile>
