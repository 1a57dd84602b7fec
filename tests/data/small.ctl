#dataFile
small.dat
#modelName
small
#nStocks
1
#nameStock
Stock
#SelMatrix
1 1 1 1
1 1 2 1
1 2 1 1
#nregbyStock
1
#SrType
2
#AgeError
0
#Retro
0
#RecMatrix
1
#Steepness
0.8
0.2
-4
#SigmaR
0.6
0.2
-4
#phase_Rzero
4
#Nyrs_sr
17
#Nyrs_sr_1
2001 2002 2003 2004 2005 2006 2007 2008 2009 2010 2011 2012 2013 2014 2015 2016 2017
#GrowMatrix
1
#Linf
50
0.1
-4
#K
0.25
0.1
-4
#Lo_len
16
0.1
-4
#Sigma_len
0.1
0.1
-4
#NMatrix
1
#N_Mort
0.3
0.1
-4
#npars_mage
0
#phase_Mage
-5
#Phase_Random_walk_M
-4
#Nyrs_Random_walk_M
0
#qMatrix
0.5 0.01
12 12
4 4
#qpowMatrix
1 1
0.2 0.2
-4 -4
#RW_q_phases
4 4
#RW_nyrs_q
0 0
#q_agemin
1 1
#q_agemax
8 8
#junk
0
#n_proj_yrs
5
#F1_info
1 6 3 0.5 1 0
#F1_selbyage
0.047 0.182 0.5 0.818 0.953 0.989 0.998 0.999
#F2_info
1 6 3 0.5 1 0
#F2_selbyage
0.047 0.182 0.5 0.818 0.953 0.989 0.998 0.999
#I1_info
1 7 3 0.5 1 0
#I1_selbyage
0.047 0.182 0.5 0.818 0.953 0.989 0.998 0.999
#I2_info
1 7 -3 0.5 1 0
#I2_selbyage
0.047 0.182 0.5 0.818 0.953 0.989 0.998 0.999
#Pwtatage
0.041 0.13 0.254 0.391 0.527 0.653 0.763 0.857
#Pmatatage
0 0.3 0.8 1 1 1 1 1
#test
123456789
# jmgui: program = 2026
