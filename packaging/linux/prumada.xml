<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-prumada">
    <comment>Prumada project</comment>
    <comment xml:lang="pt_BR">Projeto do Prumada</comment>
    <sub-class-of type="application/json"/>
    <icon name="prumada"/>
    <glob pattern="*.prumada"/>
  </mime-type>
</mime-info>
