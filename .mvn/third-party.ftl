This jar holds the libraries below, each under its own licence. The licence
and notice files that a library ships are in its folder beside this file.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.organization?? && library.organization.name??>
  By ${library.organization.name}
</#if>
<#if library.url??>
  ${library.url}
</#if>
<#list library.licenses as license>
  Licence: ${license.name!}<#if license.url??>, ${license.url}</#if>
</#list>
</#list>
